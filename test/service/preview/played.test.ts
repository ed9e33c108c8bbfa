import assert from 'node:assert/strict';
import { analyze } from '../../../src/analyze';
import { waitBefore } from '../../../src/service/preview/played';
import { isHostMessage, isPageMessage, isSavedState } from '../../../src/service/preview/protocol';
import { sourceFromText } from '../../../src/text/source';
import { snapshotAt, textOf } from './fixtures';

const counter = (setup = '', loop = '') => `#include <LiquidCrystal.h>
// @lcd scenario two: press MORE; press MORE; expect "Count 2"
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
const int MORE = 7;
int count, was = HIGH;
void setup() {
  pinMode(MORE, INPUT_PULLUP);
  lcd.begin(16, 2);
  ${setup}
}
void loop() {
  int level = digitalRead(MORE);
  ${loop}
  if (level == LOW && was == HIGH) count++;
  was = level;
  lcd.home();
  lcd.print("Count ");
  lcd.print(count);
  delay(20);
}
`;
const splash = (ms: number) => `lcd.print("Hello"); delay(${ms}); lcd.clear();`;
const run = (options = {}, text = counter()) => analyze(sourceFromText('/a.ino', text), options);

describe('actions in the preview', () => {
  it('opens on the main screen, and has the splash as a place', async () => {
    const analysis = await run({}, counter(splash(2000)));
    const { hasSplash, play } = snapshotAt(analysis);
    assert.deepEqual([textOf(snapshotAt(analysis)), hasSplash, play], ['Count 0|', true, undefined]);
    assert.equal(textOf(snapshotAt(analysis, { kind: 'splash' })), 'Hello|');
    assert.equal(snapshotAt(await run()).hasSplash, false);
  });

  it('shows the screen that each action leads to, at its mark', async () => {
    const analysis = await run({ scenario: 'two', actions: 'press MORE' });
    const play = snapshotAt(analysis).play!;
    assert.deepEqual([play.count, play.inScenario, play.trouble], [4, 3, undefined]);
    const wanted = ['Count 1|', 'Count 2|', 'Count 2|', 'Count 3|'];
    const screensAt = (placeOf) => play.marks.map((mark) => textOf(snapshotAt(analysis, placeOf(mark))));
    assert.deepEqual(
      screensAt(({ index }) => ({ kind: 'action', index })),
      wanted,
    );
    assert.deepEqual(
      screensAt(({ stops }) => ({ kind: 'stop', unit: 'frame', index: stops.frame })),
      wanted,
    );
  });

  it('tells of a refused action in the list, and not as an error in the text', async () => {
    const snapshot = snapshotAt(await run({ actions: 'press MORE; press LESS; press MORE' }));
    const { trouble, recent } = snapshot.play!;
    assert.deepEqual(
      recent.map(({ outcome }) => outcome),
      ['done', 'refused', 'skipped'],
    );
    assert.deepEqual([trouble!.index, snapshot.errors, textOf(snapshot)], [1, undefined, 'Count 1|']);
    assert.match(trouble!.message!, /no control "LESS"/);
  });

  it('counts a scenario that has gone as not of the user', async () => {
    const play = snapshotAt(await run({ scenario: 'three', actions: 'press MORE' })).play!;
    assert.deepEqual([play.count, play.inScenario, play.trouble!.index], [2, 1, 0]);
  });

  it('sends only some of a long list', async () => {
    const actions = Array(500).fill('wait 1ms after 0ms').join('; ');
    const { count, recent, marks } = snapshotAt(await run({ actions })).play!;
    assert.deepEqual([count, recent.at(-1)!.index, marks.at(-1)!.index], [500, 499, 499]);
    assert.ok(recent.length < 100 && marks.length < 100);
  });

  it('waits for the main screen only where a first action would miss it', async () => {
    const [prompt, brief, long] = await Promise.all(['', splash(2000), splash(15000)].map((s) => run({}, counter(s))));
    assert.deepEqual([waitBefore(prompt, 'press MORE'), waitBefore(brief, 'press MORE')], [undefined, undefined]);
    assert.match(waitBefore(prompt, 'hold MORE')!, /^wait \d00ms$/);
    assert.match(waitBefore(brief, 'set MORE=0')!, /^wait 2\.\ds$/);
    const actions = `${waitBefore(long, 'press MORE')}; press MORE`;
    assert.equal(textOf(snapshotAt(await run({ actions }, counter(splash(15000))))), 'Count 1|');
  });

  it('waits for a splash screen that the main loop shows', async () => {
    const text = counter('lcd.print("Hello");', 'if (millis() < 3000) { delay(20); return; }');
    const actions = `${waitBefore(await run({}, text), 'press MORE')}; press MORE`;
    assert.equal(textOf(snapshotAt(await run({ actions }, text))), 'Count 1|');
  });

  it('checks the messages and the stored state', async () => {
    const subject = { uri: 'a', assume: {} };
    assert.ok(isSavedState({ version: 1, subject }));
    assert.ok(isSavedState({ version: 1, subject: { ...subject, scenario: 'two', actions: 'press A' } }));
    assert.ok(!isSavedState({ version: 1, subject: { ...subject, actions: 7 } }));
    assert.ok(isPageMessage({ kind: 'operate', actions: 'press A' }));
    assert.ok(!isPageMessage({ kind: 'operate', actions: 'press A\nint x;' }));
    const snapshot = snapshotAt(await run({ actions: 'press MORE' }));
    const message = { kind: 'snapshot', serial: 1, run: 1, name: 'a', subject, snapshot };
    assert.ok(isHostMessage(message));
    assert.ok(!isHostMessage({ ...message, snapshot: { ...snapshot, controls: [{ name: 'A', kind: 'lever' }] } }));
  });
});
