import assert from 'node:assert/strict';
import { applyEdits } from '../../../src/lint/fix-all';
import { scenarioEdit } from '../../../src/service/scenarios/save';
import { runSketch } from '../../firmware/run';
import { counter } from './programs';

/** Saves the actions, and plays what was saved. */
async function saved(text: string, actions: string[], wanted = 'two', played = actions) {
  const { analysis } = await runSketch(text, { actions: played.join('; ') });
  const result = scenarioEdit(analysis, wanted, actions);
  assert.ok('edit' in result);
  assert.equal(result.edit.span.start, result.edit.span.end);
  const after = applyEdits(text, [result.edit]);
  const { problems, firmware } = await runSketch(after, { scenario: result.name });
  return { ...result, after, added: result.edit.text.trim(), problems, played: firmware.play!.actions };
}

describe('saving actions as a scenario', () => {
  const TWICE = ['press PLUS', 'press PLUS'];

  it('goes below the includes, and expects the row that the actions changed', async () => {
    const { after, problems } = await saved(counter(), TWICE);
    const line = '// @lcd scenario two: press PLUS; press PLUS; expect "Cups 2"';
    assert.ok(after.startsWith(`#include <LiquidCrystal.h>\n\n${line}\n\nLiquidCrystal lcd`), after);
    assert.deepEqual(problems, []);
  });

  it('stays outside a conditional include and a comment that runs on', async () => {
    const top = '#ifdef NEVER\n#include <Wire.h>\n#endif /* a\n b */\n#define X 1';
    const { after, played } = await saved(counter(top), TWICE);
    assert.match(after, / b \*\/\n\n\/\/ @lcd scenario two: .*\n#define X 1/);
    assert.equal(played.length, 3);
  });

  it('follows the last scenario, also out of a block comment, with a name of its own', async () => {
    const top = '// @lcd scenario two: wait 1s\n/* @lcd scenario two-2: wait 1s\n */';
    const { after, name, problems } = await saved(counter(top), TWICE);
    assert.equal(name, 'two-3');
    assert.match(after, /\n \*\/\n\/\/ @lcd scenario two-3: .*\nLiquidCrystal/);
    assert.deepEqual(problems, []);
  });

  it("wraps a long list into lines of one name, with the file's line ends", async () => {
    const text = counter('// @lcd scenario first: wait 1s').replaceAll('\n', '\r\n');
    const { after, added, played, problems } = await saved(text, Array(12).fill('press PLUS'), ' a dozen: "cups" ');
    const lines = added.split('\r\n');
    assert.equal(lines.length, 3);
    assert.ok(lines.every((line) => line.length <= 100 && line.startsWith('// @lcd scenario a-dozen-cups: ')));
    assert.doesNotMatch(after, /[^\r]\n|\r[^\n]/);
    assert.equal(played.at(-1)!.text, 'expect "Cups 12"');
    assert.deepEqual(problems, []);
  });

  it('spells any row so that it is safe in C, and still holds', async () => {
    const show = String.raw`lcd.setCursor(0, 1); lcd.print(" */ ?\?/ \"\xDF" "C"); lcd.write((byte) 0);`;
    const { added, played } = await saved(counter('', show), ['press PLUS']);
    assert.ok(added.endsWith(String.raw`expect "*\057 ?\?/ \"\xDFC\000"`), added);
    assert.equal(played.at(-1)!.outcome, 'done');
  });

  it('prefers a row that stands still to a clock', async () => {
    const clock = 'lcd.home(); lcd.print("Running for "); lcd.print(millis() / 500); delay(50); if (digitalRead';
    const { added } = await saved(counter().replace('if (digitalRead', clock), ['press PLUS']);
    assert.ok(added.endsWith('expect "Cups 1"'), added);
  });

  it('expects nothing of a screen that other actions led to, or after an expect', async () => {
    assert.doesNotMatch((await saved(counter(), TWICE, 'two', ['press PLUS'])).added, /expect/);
    assert.equal((await saved(counter(), ['press PLUS', 'expect "Cups"'])).played.length, 2);
  });

  it('refuses an empty list, and an action that cannot be read', async () => {
    const { analysis } = await runSketch(counter());
    assert.deepEqual(scenarioEdit(analysis, 'a', []), { error: 'There are no actions to save.' });
    assert.match(JSON.stringify(scenarioEdit(analysis, 'a', ['pres PLUS'])), /cannot be saved/);
  });
});
