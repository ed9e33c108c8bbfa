import type { Severity } from './diagnostic';

export interface RuleEntry {
  severity: Severity;
  summary: string;
}

const error = (summary: string): RuleEntry => ({ severity: 'error', summary });
const warning = (summary: string): RuleEntry => ({ severity: 'warning', summary });
const info = (summary: string): RuleEntry => ({ severity: 'info', summary });

/** Each name is also a file in `rules/`, a test file, and a heading in docs/rules.md. */
export const RULES = {
  syntax: error('Text that cannot be read, an unknown setting, or a value out of range.'),
  limit: error('Input past a stated limit.'),
  expect: error('A read that got another value than it expects, or a screen that lacks an expected text.'),
  'busy-wait': warning('An instruction is still running when the next write comes.'),
  'busy-margin': info('A wait that is enough for a typical chip, but not for a slow one.'),
  'power-on-wait': warning('The first write comes too soon after power-on.'),
  'init-wait': warning('A wake-up write lacks the long wait that must follow it.'),
  'early-busy-poll': warning('The busy flag is polled between wake-up writes.'),
  'enable-timing': warning('The E pulse or cycle is too short for the controller at this supply.'),
  'init-missing': warning('Firmware writes text and never sends a function set.'),
  'init-warm-reset': info('A 4-bit init that works from power-on, but not after a reset of the MCU alone.'),
  'nibble-sync': warning("A byte sent whole is split between two of the controller's bytes."),
  'line-mode': warning('1-line mode stays in force on glass that needs 2-line mode.'),
  'function-set-late': info('The number of lines or the font is changed after init.'),
  'display-off': warning('Text is written, but the display is never turned on.'),
  'bus-mismatch': warning('Something that this bus cannot do, or a bus that the controller lacks.'),
  'invalid-address': warning('A DDRAM address that does not exist in this line mode.'),
  'off-screen': warning('Text that never comes into the visible window.'),
  'row-overflow': warning('Text that runs from its row into another visible row.'),
  'row-offset': warning('A row address of another module, or a row that this one lacks.'),
  'cgram-text': warning('Text is written while the address counter is still in CGRAM.'),
  'glyph-undefined': warning('A custom character is shown, but never loaded.'),
  'glyph-slot': warning('A slot that does not exist, or a load that runs past the end of CGRAM.'),
  'glyph-row-bits': info('A glyph row with bits above bit 4.'),
  'not-in-rom': warning('A character that will not look as typed.'),
  'control-character': warning('CR, LF or tab is sent as text.'),
  'nul-in-string': warning('Glyph 0 stands inside a C string, and ends it.'),
  'stale-read': warning('The first data read after a write, with no address set between.'),
  'stale-cells': info('A shorter number is written over a longer one, and leaves old digits.'),
  'clear-in-loop': info('A clear on every pass of a fast loop makes the display flicker.'),
  'delay-overflow': warning('delayMicroseconds above 16383 in an AVR sketch.'),
  unsupported: info('Firmware that had to be skipped, and that may affect the display.'),
} as const;

export type RuleName = keyof typeof RULES;

export const RULE_NAMES = Object.keys(RULES) as RuleName[];

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}
