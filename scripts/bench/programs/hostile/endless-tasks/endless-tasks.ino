// Each task creates more of its kind for ever, and does not look at whether that worked.
#include <Arduino_FreeRTOS.h>
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
unsigned long started;

void multiply(void *) {
  lcd.setCursor(0, 1);
  lcd.print(++started);
  for (;;) {
    xTaskCreate(multiply, "multiply", 128, NULL, 1, NULL);
    taskYIELD();
  }
}

void setup() {
  lcd.begin(16, 2);
  lcd.print("Endless tasks");
  xTaskCreate(multiply, "multiply", 128, NULL, 1, NULL);
  vTaskStartScheduler();
}

void loop() {}
