/* Three buttons to ground. Up and Down repeat while they are held. */
#include "keys.h"

#define SCAN_MS 20
#define SCANS_TO_PRESS 2
#define SCANS_TO_REPEAT 30
#define SCANS_BETWEEN_REPEATS 8

static const uint16_t key_pins[KEY_COUNT] = {KEY_UP_Pin, KEY_DOWN_Pin, KEY_OK_Pin};
static uint8_t scans_held[KEY_COUNT];
static QueueHandle_t presses;

static void scan(Key key) {
  if (HAL_GPIO_ReadPin(KEY_GPIO_Port, key_pins[key]) == GPIO_PIN_SET) {
    scans_held[key] = 0;
    return;
  }
  scans_held[key]++;
  if (scans_held[key] == SCANS_TO_PRESS) xQueueSend(presses, &key, 0);
  if (scans_held[key] == SCANS_TO_REPEAT) {
    scans_held[key] -= SCANS_BETWEEN_REPEATS;
    if (key != KEY_OK) xQueueSend(presses, &key, 0);
  }
}

void keys_init(void) {
  presses = xQueueCreate(4, sizeof(Key));
  if (presses == NULL) Error_Handler();
}

void keys_task(void *argument) {
  (void)argument;
  for (;;) {
    for (Key key = KEY_UP; key < KEY_COUNT; key++) scan(key);
    vTaskDelay(pdMS_TO_TICKS(SCAN_MS));
  }
}

bool keys_wait(Key *key, uint32_t timeout_ms) {
  return xQueueReceive(presses, key, pdMS_TO_TICKS(timeout_ms)) == pdTRUE;
}
