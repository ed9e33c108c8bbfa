// Two tasks take two mutexes in opposite orders, so neither gets to print.
#include <Arduino_FreeRTOS.h>
#include <LiquidCrystal.h>
#include <semphr.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
SemaphoreHandle_t displayMutex;
SemaphoreHandle_t sensorMutex;

void printWithBoth(SemaphoreHandle_t first, SemaphoreHandle_t second, const char *text) {
  xSemaphoreTake(first, portMAX_DELAY);
  vTaskDelay(pdMS_TO_TICKS(100));
  xSemaphoreTake(second, portMAX_DELAY);
  lcd.setCursor(0, 1);
  lcd.print(text);
  xSemaphoreGive(second);
  xSemaphoreGive(first);
}

void show(void *) {
  for (;;) printWithBoth(displayMutex, sensorMutex, "Shown   ");
}

void measure(void *) {
  for (;;) printWithBoth(sensorMutex, displayMutex, "Measured");
}

void setup() {
  lcd.begin(16, 2);
  lcd.print("Deadlock");
  displayMutex = xSemaphoreCreateMutex();
  sensorMutex = xSemaphoreCreateMutex();
  xTaskCreate(show, "show", 128, NULL, 1, NULL);
  xTaskCreate(measure, "measure", 128, NULL, 1, NULL);
  vTaskStartScheduler();
}

void loop() {}
