/** Programs that put a character on the display for each press that they see. */
import assert from 'node:assert/strict';
import { runFiles } from '../run';

export interface Device {
  file?: string;
  header: string;
  globals?: string;
  setUp?: string;
  loop?: string;
}

export const UNO = { file: 'sketch.ino', header: '#define ms delay' };

/** `mark` shows a character. `edge` does so once for each press, and `slot` tells the buttons apart. */
export function operate({ file = 'main.c', header, globals = '', setUp = '', loop = '' }: Device, actions?: string) {
  const start = `${setUp} mark('>');`;
  const body = file.endsWith('.ino')
    ? `void setup() { ${start} }\nvoid loop() { ${loop} ms(5); }`
    : `int ${header.includes('esp_') ? 'app_main' : 'main'}(void) { ${start} while (1) { ${loop} ms(5); } }`;
  const text = `${header}
// @lcd driver data=mark
volatile char heard; char wasDown[8];
void edge(char slot, char isDown) { if (isDown && !wasDown[slot]) mark('a' + slot); wasDown[slot] = isDown; }
#define SHOW_HEARD if (heard) { mark(heard); heard = 0; }
${globals}
${body}`;
  return runFiles({ [file]: text }, { actions });
}

export async function namesIn(device: Device, actions?: string) {
  return (await operate(device, actions)).firmware.controls.map(({ name }) => name).sort();
}

export async function shownBy(device: Device, actions: string) {
  const { text, firmware } = await operate(device, actions);
  for (const { outcome, message } of firmware.play?.actions ?? []) assert.equal(outcome, 'done', message);
  return text.slice(text.indexOf('>') + 1);
}

/** The first button shows "a" and the second "b". Each string holds the listed name, and then the others. */
export function itHasButtons(what: string, buttons: string[], device: Device) {
  it(what, async () => {
    const names = buttons.map((each) => each.split(' '));
    const listed = names.map(([name]) => name).sort();
    assert.deepEqual(await namesIn(device), listed);
    const actions = names
      .flat()
      .map((name) => `press ${name}`)
      .join('; ');
    const letters = names.flatMap((own, index) => own.map(() => 'abcd'[index]));
    assert.equal(await shownBy(device, actions), letters.join(''));
    assert.deepEqual(await namesIn(device, actions), listed);
  });
}
