/** Portable C99: the user supplies the functions that touch the hardware. */
import { SPI_CLOCK_NS } from '../../chip/profiles';
import { nameOf } from '../../text/paths';
import { hex } from '../../text/units';
import { type Hook, HOOKS, hooksOf, playerOf } from './player';
import { code, comment, type Program } from './program';
import { tableOf } from './table';

export function heading({ source, setup: { module, controller, bus, corner } }: Program): string[] {
  return [
    comment(`Exported by LCD Lens from ${nameOf(source.path)}.`),
    comment(`Module ${module.name}, controller ${controller}, bus ${bus}, corner ${corner}.`),
  ];
}

export function addressDefinition({ setup, i2cAddress }: Program): string[] {
  return setup.bus === 'pcf8574' || setup.bus === 'i2c' ? [`#define LCD_I2C_ADDRESS ${hex(i2cAddress)}`, ''] : [];
}

export function portableC(program: Program): string[] {
  const strobe = `E stays low, and then high, for at least ${program.pulseNs} ns`;
  const duties: Record<Hook, string> = {
    write:
      program.setup.bus === 'spi'
        ? `Sets the RS pin and shifts the byte out, MSB first, at a clock period of at least ${SPI_CLOCK_NS} ns.`
        : `Puts the byte on DB7-0 and pulses E. ${strobe}.`,
    writeNibble: `Puts the low four bits on DB7-4 and pulses E. ${strobe}.`,
    read: 'With R/W high, gives DB7-0 as they are during a pulse of E.',
    readNibble: 'With R/W high, gives DB7-4, in the low four bits, as they are during a pulse of E.',
    i2cWrite: 'One write from START to STOP, at 100 kHz or less. The address has 7 bits.',
    i2cRead: 'Reads one byte.',
    select: 'Chooses which E the next transfers pulse: 1, 2, or 3 for both.',
    backlight: 'Switches the backlight.',
    delay: 'Waits at least this long.',
  };
  return code(
    heading(program),
    '/* Define the functions declared below, and call lcd_play() once after power-on. */',
    '',
    '#include <stddef.h>',
    '#include <stdint.h>',
    '',
    addressDefinition(program),
    hooksOf(program).flatMap((hook) => [comment(duties[hook]), `${HOOKS[hook]};`]),
    '',
    'void lcd_play(void);',
    '',
    tableOf(program),
    '',
    playerOf(program, 'step = lcd_steps[i];'),
  );
}
