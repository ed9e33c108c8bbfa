/* An HD44780 on four data lines, with R/W tied low. */
#include "lcd.h"

#include <string.h>

#define CLEAR_DISPLAY 0x01
#define ENTRY_INCREMENT 0x06
#define DISPLAY_OFF 0x08
#define DISPLAY_ON 0x0C
#define FOUR_BITS_TWO_LINES 0x28
#define SET_ADDRESS 0x80

static const uint16_t data_pins[] = {LCD_D4_Pin, LCD_D5_Pin, LCD_D6_Pin, LCD_D7_Pin};
static const uint8_t row_addresses[LCD_ROWS] = {0x00, 0x40, 0x14, 0x54};

/* What the display holds, so that only changes are sent. */
static char shown[LCD_ROWS][LCD_COLUMNS];

/* A pass takes at least four cycles at 72 MHz. */
static void delay_us(uint32_t microseconds) {
  for (volatile uint32_t passes = microseconds * 18; passes > 0; passes--) {
  }
}

static void write_nibble(uint8_t nibble) {
  for (uint8_t line = 0; line < 4; line++) {
    HAL_GPIO_WritePin(LCD_GPIO_Port, data_pins[line], (nibble >> line) & 1 ? GPIO_PIN_SET : GPIO_PIN_RESET);
  }
  HAL_GPIO_WritePin(LCD_GPIO_Port, LCD_E_Pin, GPIO_PIN_SET);
  delay_us(1);
  HAL_GPIO_WritePin(LCD_GPIO_Port, LCD_E_Pin, GPIO_PIN_RESET);
  delay_us(1);
}

static void write_byte(uint8_t value, GPIO_PinState register_select) {
  HAL_GPIO_WritePin(LCD_GPIO_Port, LCD_RS_Pin, register_select);
  write_nibble(value >> 4);
  write_nibble(value & 0x0F);
  delay_us(60);
}

static void write_command(uint8_t command) {
  write_byte(command, GPIO_PIN_RESET);
  if (command == CLEAR_DISPLAY) vTaskDelay(pdMS_TO_TICKS(4));
}

void lcd_init(void) {
  vTaskDelay(pdMS_TO_TICKS(50));
  HAL_GPIO_WritePin(LCD_GPIO_Port, LCD_RS_Pin, GPIO_PIN_RESET);
  for (uint8_t attempt = 0; attempt < 3; attempt++) {
    write_nibble(0x3);
    vTaskDelay(pdMS_TO_TICKS(6));
  }
  write_nibble(0x2);
  delay_us(100);

  write_command(FOUR_BITS_TWO_LINES);
  write_command(DISPLAY_OFF);
  write_command(CLEAR_DISPLAY);
  write_command(ENTRY_INCREMENT);
  write_command(DISPLAY_ON);
  memset(shown, ' ', sizeof(shown));
}

void lcd_show_row(uint8_t row, const char *text) {
  bool cursor_is_here = false;

  for (uint8_t column = 0; column < LCD_COLUMNS; column++) {
    char wanted = ' ';
    if (*text != '\0') wanted = *text++;
    if (shown[row][column] == wanted) {
      cursor_is_here = false;
      continue;
    }
    if (!cursor_is_here) write_command(SET_ADDRESS | (row_addresses[row] + column));
    write_byte(wanted, GPIO_PIN_SET);
    shown[row][column] = wanted;
    cursor_is_here = true;
  }
}
