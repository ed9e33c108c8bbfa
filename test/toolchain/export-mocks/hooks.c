/* The functions that exported C leaves to its user. Each prints what it was asked to do, and reads answer "ready". */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

void lcd_play(void);

void lcd_write(uint8_t rs, uint8_t value) { printf("write %d %d\n", rs, value); }
void lcd_write_nibble(uint8_t rs, uint8_t nibble) { printf("write %d %d\n", rs, nibble << 4); }
uint8_t lcd_read(uint8_t rs) { return printf("read %d\n", rs), 0; }
uint8_t lcd_read_nibble(uint8_t rs) { return lcd_read(rs); }
uint8_t lcd_i2c_read(uint8_t address) { return (void)address, 0; }
void lcd_select(uint8_t controllers) { printf("select %d\n", controllers); }
void lcd_backlight(uint8_t on) { printf("light %d\n", on); }
void lcd_delay_us(uint32_t us) { printf("delay %lu\n", (unsigned long)us); }

void lcd_i2c_write(uint8_t address, const uint8_t *bytes, size_t count) {
  printf("i2c %d", address);
  while (count--) printf(" %d", *bytes++);
  printf("\n");
}

int main(void) { lcd_play(); }
