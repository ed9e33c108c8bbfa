#ifndef LCD_H
#define LCD_H

#include "main.h"

#define LCD_COLUMNS 20
#define LCD_ROWS 4

/* Both must be called from one task. */
void lcd_init(void);
void lcd_show_row(uint8_t row, const char *text);

#endif
