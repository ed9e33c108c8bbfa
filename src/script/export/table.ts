/** The table of steps, with each statement of the script as a comment above what it became. */
import type { Site } from '../../rig/cause';
import { hex, MS, US } from '../../text/units';
import type { Action, Op } from './actions';
import { comment, type Program } from './program';

const MOST_UNITS = 0xffff;
const STEPS_A_LINE = 4;
const LONGEST_COMMENT = 90;

const MEANINGS: Record<Op, string> = {
  PAUSE_MS: 'only waits, and in milliseconds',
  CMD: 'an instruction byte',
  DATA: 'a data byte',
  CMD_NIBBLE: 'one transfer on DB7-4, RS low',
  DATA_NIBBLE: 'one transfer on DB7-4, RS high',
  READ: 'reads the status (0) or data (1), and drops it',
  POLL: 'polls the busy flag until it falls',
  SELECT: 'which controllers listen: 1, 2, or 3 for both',
  BACKLIGHT: 'off (0) or on (1)',
  I2C_BYTE: 'a byte of an I2C write',
  I2C_LAST: 'the last byte of an I2C write',
};

export function tableOf({ source, actions, ops }: Program, attribute = ''): string[] {
  const used = (Object.keys(MEANINGS) as Op[]).filter((op) => ops.has(op));
  const lines = [
    'enum {',
    ...used.map((op) => `  LCD_${op}, ${comment(MEANINGS[op])}`),
    '};',
    '',
    'static const struct lcd_step {',
    '  uint8_t op, value;',
    '  uint16_t wait; /* microseconds, after the step */',
    `} lcd_steps[]${attribute} = {`,
  ];
  let site: Site | undefined;
  let onLine = STEPS_A_LINE;
  for (const action of actions) {
    if (action.cause && action.cause.site !== site) {
      site = action.cause.site;
      const text =
        site.sender === 'implicit'
          ? 'init, which the script leaves out'
          : source.text.slice(site.span.start, site.span.end);
      lines.push(`  ${comment(text.length > LONGEST_COMMENT ? `${text.slice(0, LONGEST_COMMENT)}...` : text)}`);
      onLine = STEPS_A_LINE;
    }
    for (const step of stepsOf(action)) {
      if (onLine++ < STEPS_A_LINE) lines[lines.length - 1] += ` ${step}`;
      else {
        lines.push(`  ${step}`);
        onLine = 1;
      }
    }
  }
  lines.push('};');
  return lines;
}

/** Waits are rounded up. One too long for its field goes on in milliseconds. */
function stepsOf(action: Action): string[] {
  const { op, waitNs } = action;
  const us = Math.ceil(waitNs / US);
  const fits = op !== 'PAUSE_MS' && us <= MOST_UNITS;
  const steps = op === 'PAUSE_MS' ? [] : [`{LCD_${op}, ${valueOf(action)}, ${fits ? us : us % (MS / US)}},`];
  let ms = fits ? 0 : op === 'PAUSE_MS' ? Math.ceil(waitNs / MS) : Math.floor(us / (MS / US));
  if (op === 'PAUSE_MS' && ms === 0) steps.push('{LCD_PAUSE_MS, 0, 0},');
  for (; ms > 0; ms -= MOST_UNITS) steps.push(`{LCD_PAUSE_MS, 0, ${Math.min(ms, MOST_UNITS)}},`);
  return steps;
}

function valueOf({ op, value, cause }: Action): string {
  if (op !== 'CMD' && op !== 'DATA' && !op.startsWith('I2C')) return String(value);
  const character = String.fromCharCode(value);
  return cause?.character === character && /[ -&(-[\]-~]/.test(character) ? `'${character}'` : hex(value);
}
