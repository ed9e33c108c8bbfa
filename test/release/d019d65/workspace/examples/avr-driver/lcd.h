#pragma once

#define F_CPU 16000000UL
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

void lcd_init(void);
void lcd_command(uint8_t command);
void lcd_goto(uint8_t column, uint8_t row);
void lcd_text(const char *text);
void lcd_number(uint16_t value);
