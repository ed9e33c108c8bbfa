/*
 * A proofing cabinet for dough: STM32F103, HAL, FreeRTOS, and a 20x4 display on six pins.
 *
 * With no button pressed, the display must show this 3.5 s after power-on:
 *
 *   |Sourdough    HEATING|
 *   |Now 24.9C  Set 26.0C|
 *   |Heater  44% ####....|
 *   |Left 03:59:57       |
 *
 * - The cabinet starts the first recipe: 26.0 degrees for 240 minutes.
 * - The sensor task reads 930, which is 930 * 3300 / 4095 = 749 mV. A TMP36 gives that at 24.9 degrees.
 *   The reading reaches the control task through a queue.
 * - The cabinet is 11 tenths too cold, so the heater gets 11 * 4 = 44%, or 4 of the bar's 8 cells, rounded.
 * - TIM2 interrupts every 100 ms, and posts every tenth time to the same queue. Three seconds have been counted.
 * - The display task shows the greeting for a second. Then it copies the state under a mutex, and draws it,
 *   every 200 ms.
 */
// @lcd module=20x4
// @lcd assume HAL_ADC_GetValue=930
#include "main.h"
#include "cabinet.h"
#include "keys.h"
#include "lcd.h"
#include "menu.h"
#include "sensor.h"

#define GREETING_MS 1000
#define REDRAW_MS 200
#define TIMER_TICKS_PER_SECOND 10

ADC_HandleTypeDef hadc1;
TIM_HandleTypeDef htim2;

static void SystemClock_Config(void) {
  RCC_OscInitTypeDef oscillator = {0};
  RCC_ClkInitTypeDef clocks = {0};

  oscillator.OscillatorType = RCC_OSCILLATORTYPE_HSE;
  oscillator.HSEState = RCC_HSE_ON;
  oscillator.HSEPredivValue = RCC_HSE_PREDIV_DIV1;
  oscillator.PLL.PLLState = RCC_PLL_ON;
  oscillator.PLL.PLLSource = RCC_PLLSOURCE_HSE;
  oscillator.PLL.PLLMUL = RCC_PLL_MUL9;
  if (HAL_RCC_OscConfig(&oscillator) != HAL_OK) Error_Handler();

  clocks.ClockType = RCC_CLOCKTYPE_HCLK | RCC_CLOCKTYPE_SYSCLK | RCC_CLOCKTYPE_PCLK1 | RCC_CLOCKTYPE_PCLK2;
  clocks.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK;
  clocks.AHBCLKDivider = RCC_SYSCLK_DIV1;
  clocks.APB1CLKDivider = RCC_HCLK_DIV2;
  clocks.APB2CLKDivider = RCC_HCLK_DIV1;
  if (HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_2) != HAL_OK) Error_Handler();
  __HAL_RCC_ADC_CONFIG(RCC_ADCPCLK2_DIV6);
}

static void MX_GPIO_Init(void) {
  GPIO_InitTypeDef pins = {0};

  __HAL_RCC_GPIOA_CLK_ENABLE();
  __HAL_RCC_GPIOB_CLK_ENABLE();

  pins.Pin = LCD_RS_Pin | LCD_E_Pin | LCD_D4_Pin | LCD_D5_Pin | LCD_D6_Pin | LCD_D7_Pin;
  pins.Mode = GPIO_MODE_OUTPUT_PP;
  pins.Pull = GPIO_NOPULL;
  pins.Speed = GPIO_SPEED_FREQ_LOW;
  HAL_GPIO_Init(LCD_GPIO_Port, &pins);

  pins.Pin = HEATER_Pin;
  HAL_GPIO_Init(HEATER_GPIO_Port, &pins);

  pins.Pin = KEY_UP_Pin | KEY_DOWN_Pin | KEY_OK_Pin;
  pins.Mode = GPIO_MODE_INPUT;
  pins.Pull = GPIO_PULLUP;
  HAL_GPIO_Init(KEY_GPIO_Port, &pins);

  pins.Pin = PROBE_Pin;
  pins.Mode = GPIO_MODE_ANALOG;
  pins.Pull = GPIO_NOPULL;
  HAL_GPIO_Init(PROBE_GPIO_Port, &pins);
}

static void MX_ADC1_Init(void) {
  ADC_ChannelConfTypeDef channel = {0};

  __HAL_RCC_ADC1_CLK_ENABLE();
  hadc1.Instance = ADC1;
  hadc1.Init.ScanConvMode = ADC_SCAN_DISABLE;
  hadc1.Init.ContinuousConvMode = DISABLE;
  hadc1.Init.ExternalTrigConv = ADC_SOFTWARE_START;
  hadc1.Init.DataAlign = ADC_DATAALIGN_RIGHT;
  hadc1.Init.NbrOfConversion = 1;
  if (HAL_ADC_Init(&hadc1) != HAL_OK) Error_Handler();

  channel.Channel = ADC_CHANNEL_0;
  channel.Rank = ADC_REGULAR_RANK_1;
  channel.SamplingTime = ADC_SAMPLETIME_71CYCLES_5;
  if (HAL_ADC_ConfigChannel(&hadc1, &channel) != HAL_OK) Error_Handler();
}

/* 72 MHz / 7200 / 1000 = 10 Hz. */
static void MX_TIM2_Init(void) {
  __HAL_RCC_TIM2_CLK_ENABLE();
  htim2.Instance = TIM2;
  htim2.Init.Prescaler = 7200 - 1;
  htim2.Init.CounterMode = TIM_COUNTERMODE_UP;
  htim2.Init.Period = 1000 - 1;
  htim2.Init.ClockDivision = TIM_CLOCKDIVISION_DIV1;
  if (HAL_TIM_Base_Init(&htim2) != HAL_OK) Error_Handler();
  __HAL_TIM_CLEAR_FLAG(&htim2, TIM_FLAG_UPDATE);

  /* The handler calls FreeRTOS, so it may not be more urgent than 5. */
  HAL_NVIC_SetPriority(TIM2_IRQn, 6, 0);
  HAL_NVIC_EnableIRQ(TIM2_IRQn);
}

void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer) {
  static uint8_t ticks;

  if (timer->Instance != TIM2) return;
  ticks++;
  if (ticks == TIMER_TICKS_PER_SECOND) {
    ticks = 0;
    cabinet_second_from_isr();
  }
  HAL_GPIO_WritePin(HEATER_GPIO_Port, HEATER_Pin, cabinet_heater_on(ticks) ? GPIO_PIN_SET : GPIO_PIN_RESET);
}

static void display_task(void *argument) {
  (void)argument;
  lcd_init();
  lcd_show_row(1, "  Proofing cabinet");
  lcd_show_row(2, "    Firmware 1.0");
  vTaskDelay(pdMS_TO_TICKS(GREETING_MS));

  for (;;) {
    Key key;
    menu_draw();
    if (keys_wait(&key, REDRAW_MS)) menu_press(key);
  }
}

static void start_task(TaskFunction_t code, const char *name, uint16_t stack_words, UBaseType_t priority) {
  if (xTaskCreate(code, name, stack_words, NULL, priority, NULL) != pdPASS) Error_Handler();
}

int main(void) {
  HAL_Init();
  SystemClock_Config();
  MX_GPIO_Init();
  MX_ADC1_Init();
  MX_TIM2_Init();

  cabinet_init();
  keys_init();
  start_task(cabinet_task, "control", 192, tskIDLE_PRIORITY + 4);
  start_task(keys_task, "keys", 128, tskIDLE_PRIORITY + 3);
  start_task(sensor_task, "sensor", 128, tskIDLE_PRIORITY + 2);
  start_task(display_task, "display", 384, tskIDLE_PRIORITY + 1);
  if (HAL_TIM_Base_Start_IT(&htim2) != HAL_OK) Error_Handler();

  vTaskStartScheduler();
  Error_Handler();
}

void Error_Handler(void) {
  __disable_irq();
  HAL_GPIO_WritePin(HEATER_GPIO_Port, HEATER_Pin, GPIO_PIN_RESET);
  while (1) {
  }
}
