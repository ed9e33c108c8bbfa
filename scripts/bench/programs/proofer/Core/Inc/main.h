#ifndef MAIN_H
#define MAIN_H

#include <stdbool.h>
#include <stdint.h>

#include "stm32f1xx_hal.h"

#include "FreeRTOS.h"
#include "queue.h"
#include "semphr.h"
#include "task.h"

#define LCD_GPIO_Port GPIOB
#define LCD_RS_Pin GPIO_PIN_10
#define LCD_E_Pin GPIO_PIN_11
#define LCD_D4_Pin GPIO_PIN_12
#define LCD_D5_Pin GPIO_PIN_13
#define LCD_D6_Pin GPIO_PIN_14
#define LCD_D7_Pin GPIO_PIN_15

#define KEY_GPIO_Port GPIOA
#define KEY_UP_Pin GPIO_PIN_1
#define KEY_DOWN_Pin GPIO_PIN_2
#define KEY_OK_Pin GPIO_PIN_3

#define PROBE_GPIO_Port GPIOA
#define PROBE_Pin GPIO_PIN_0
#define HEATER_GPIO_Port GPIOA
#define HEATER_Pin GPIO_PIN_8

extern ADC_HandleTypeDef hadc1;
extern TIM_HandleTypeDef htim2;

void Error_Handler(void);

#endif
