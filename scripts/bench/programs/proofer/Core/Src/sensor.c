/* A TMP36 gives 500 mV at 0 degrees, and 1 mV more for each tenth. */
#include "sensor.h"

#include "cabinet.h"

#define PERIOD_MS 250
#define SAMPLES 4
#define REFERENCE_MV 3300
#define FULL_SCALE 4095
#define ZERO_DEGREES_MV 500
#define HIGHEST_PLAUSIBLE_MV 1400

static bool read_millivolts(uint32_t *millivolts) {
  uint32_t sum = 0;

  for (uint8_t sample = 0; sample < SAMPLES; sample++) {
    HAL_ADC_Start(&hadc1);
    if (HAL_ADC_PollForConversion(&hadc1, 2) != HAL_OK) return false;
    sum += HAL_ADC_GetValue(&hadc1);
  }
  *millivolts = sum / SAMPLES * REFERENCE_MV / FULL_SCALE;
  return *millivolts >= ZERO_DEGREES_MV && *millivolts <= HIGHEST_PLAUSIBLE_MV;
}

void sensor_task(void *argument) {
  TickType_t last_wake = xTaskGetTickCount();

  (void)argument;
  for (;;) {
    uint32_t millivolts;
    if (read_millivolts(&millivolts)) {
      cabinet_post(EVENT_TEMPERATURE, millivolts - ZERO_DEGREES_MV);
    } else {
      cabinet_post(EVENT_PROBE_FAULT, 0);
    }
    vTaskDelayUntil(&last_wake, pdMS_TO_TICKS(PERIOD_MS));
  }
}
