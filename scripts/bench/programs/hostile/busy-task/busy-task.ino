// The task with the higher priority never yields, so the other one starves.
#include <Arduino_FreeRTOS.h>
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
volatile unsigned long noise = 1;

void compute(void *) {
  lcd.print("Busy task");
  for (;;) noise = noise * 1664525UL + 1013904223UL;
}

void show(void *) {
  for (;;) {
    lcd.setCursor(0, 1);
    lcd.print(noise);
    vTaskDelay(pdMS_TO_TICKS(100));
  }
}

void setup() {
  lcd.begin(16, 2);
  xTaskCreate(compute, "compute", 128, NULL, 2, NULL);
  xTaskCreate(show, "show", 128, NULL, 1, NULL);
  vTaskStartScheduler();
}

void loop() {}
