#include "main.h"

extern void xPortSysTickHandler(void);

void HardFault_Handler(void) {
  Error_Handler();
}

/* The HAL and FreeRTOS share this tick. */
void SysTick_Handler(void) {
  HAL_IncTick();
  if (xTaskGetSchedulerState() != taskSCHEDULER_NOT_STARTED) xPortSysTickHandler();
}

void TIM2_IRQHandler(void) {
  HAL_TIM_IRQHandler(&htim2);
}
