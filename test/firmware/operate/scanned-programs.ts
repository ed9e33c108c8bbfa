/** Programs around a scan that a test gives. Each adds the keys that it gets to the first row. */

export const PHONE = ['123A', '456B', '789C', '*0#D'];
export const PHONE_TABLE = `const char table[4][4] = {${PHONE.map((row) => `{${[...row].map((key) => `'${key}'`)}}`)}};`;
export const ECHO_LOOP = 'for (;;) { char key = scan(); if (key) dat(key); }';

const WAKE = "ms(50); cmd(0x38); cmd(0x0C); cmd(0x01); ms(3); cmd(0x06); dat('>');";

/** The display has PORTB for its data, and PC0 and PC1. */
export function onAvr(code: string, main = ECHO_LOOP): string {
  return `#define F_CPU 8000000UL
#include <avr/io.h>
#include <avr/interrupt.h>
#include <util/delay.h>
void ms(int n) { while (n--) _delay_ms(1); }
void put(char byte) { PORTB = byte; PORTC |= 2; _delay_us(2); PORTC &= ~2; _delay_us(60); }
void cmd(char byte) { PORTC &= ~1; put(byte); }
void dat(char byte) { PORTC |= 1; put(byte); }
${code}
int main(void) { DDRB = 0xFF; DDRC = 3; ${WAKE} ${main} }`;
}

/** The display has P0 for its data, and P2.0 and P2.1. */
export function on8051(code: string, main = ECHO_LOOP): string {
  return `#include <reg52.h>
sbit RS = P2^0; sbit EN = P2^1;
void ms(unsigned int n) { unsigned int i; while (n--) for (i = 0; i < 120; i++); }
void put(char byte) { P0 = byte; EN = 1; ms(1); EN = 0; ms(1); }
void cmd(char byte) { RS = 0; put(byte); }
void dat(char byte) { RS = 1; put(byte); }
${code}
void main(void) { EN = 0; ${WAKE} ${main} }`;
}
