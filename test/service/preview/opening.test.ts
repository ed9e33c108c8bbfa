import assert from 'node:assert/strict';
import { screenAt } from '../../../src/rig/seek';
import { openingOf } from '../../../src/service/preview/opening';
import { runSketch, sketch } from '../../firmware/run';

async function opening(text: string, actions?: string) {
  const { analysis, rows } = await runSketch(text, { actions });
  const { main, splash } = openingOf(analysis, analysis.trace);
  const rowsOf = ({ position }) => screenAt(analysis.trace, position).rows.map((row) => row.trimEnd());
  return { main: rowsOf(main), splash: splash && rowsOf(splash), released: rows };
}

const SPLASH = 'lcd.print("Acme oven"); delay(2000);';
const READING = 'lcd.clear(); lcd.print("Heat "); lcd.print(millis() / 1000); delay(250);';

describe('the screen that the panel opens on', () => {
  it('is the main screen, while the JSON keeps the splash', async () => {
    assert.deepEqual(await opening(sketch(SPLASH, READING)), {
      main: ['Heat 2', ''],
      splash: ['Acme oven', ''],
      released: ['Acme oven', ''],
    });
  });

  it('passes over a splash that the main loop leaves up for a while', async () => {
    const { main } = await opening(sketch('lcd.print("Acme oven");', `if (millis() > 3000) { ${READING} }`));
    assert.deepEqual(main, ['Heat 3', '']);
  });

  it('waits for a screen that is drawn in steps', async () => {
    const rows =
      'lcd.clear(); lcd.print("Inside 21"); delay(750); lcd.setCursor(0, 1); lcd.print("Outside 4"); delay(2000);';
    const { main, splash } = await opening(sketch('', rows));
    assert.deepEqual([main, splash], [['Inside 21', 'Outside 4'], undefined]);
  });

  it('is the first page of those that take turns', async () => {
    const pages = 'lcd.clear(); lcd.print("Wind"); delay(1500); lcd.clear(); lcd.print("Rain"); delay(1500);';
    assert.deepEqual((await opening(sketch(SPLASH, pages))).main, ['Wind', '']);
  });

  it('is not the screen saver that follows it', async () => {
    const saver = 'static bool isOff; if (!isOff && millis() > 20000) { isOff = true; lcd.clear(); lcd.print("zzz"); }';
    assert.deepEqual((await opening(sketch(`${SPLASH} lcd.clear(); lcd.print("Ready");`, saver))).main, ['Ready', '']);
  });

  it('is the prompt of a program that waits in its set-up', async () => {
    const prompt = `${SPLASH} pinMode(7, INPUT_PULLUP); lcd.clear(); lcd.print("Press start"); while (digitalRead(7));`;
    assert.deepEqual((await opening(sketch(prompt, READING))).main, ['Press start', '']);
  });

  it('is where the actions lead, once there are any', async () => {
    const { main, splash } = await opening(sketch(SPLASH, READING), 'wait 6s');
    assert.deepEqual([main, splash], [['Heat 6', ''], undefined]);
  });
});
