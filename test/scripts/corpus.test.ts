import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { closestFrame } from '../../scripts/corpus/labels';
import { type Listed, readLists } from '../../scripts/corpus/lists';
import { score } from '../../scripts/corpus/score';
import { linesFor, summaryOf } from '../../scripts/corpus/summary';
import { faultsOfWalk } from '../../scripts/corpus/walks';

describe('the labels of the corpus', () => {
  const lacks = (text: string, row: string) => closestFrame([{ rows: [row] }], [text]).missing.length > 0;

  it('match numbers, single characters and percent signs, and all else as typed', () => {
    assert.ok(!lacks('T=%n%cC %n%%', 'T= -3.50°C 45%'));
    assert.ok(!lacks('(a+b)*[c]', ' (a+b)*[c] '));
    assert.ok(lacks('%n:%n', '@5:@5'));
    assert.ok(lacks('a.c', 'abc'));
  });

  it('want all texts in one frame', () => {
    const frames = [{ rows: ['Oven', ''] }, { rows: ['', 'Idle'] }];
    assert.deepEqual(closestFrame(frames, ['Oven', 'Idle']).missing, ['Oven']);
  });
});

describe('the lists of the corpus', () => {
  const programs = [...readLists().values()].flat();

  it('name a commit, an entry file and a size for each program', () => {
    assert.ok(programs.length > 0);
    for (const { repository, commit, entry, module, main, note } of programs) {
      assert.match(`${repository} ${commit} ${module}`, /^[\w.-]+\/[\w.-]+ [\da-f]{40} \d+x\d$/);
      assert.match(entry, /^[^/].*\.\w+$/, repository);
      assert.ok(main.length > 0 || note, `${repository} has no label, and does not say why`);
    }
  });

  it('hold no program twice', () => {
    const names = programs.map(({ repository }) => repository.toLowerCase());
    assert.deepEqual(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
  });
});

describe('scoring a checkout', () => {
  const listed = { repository: 'some/kiln', entry: 'kiln.ino', module: '16x2', main: ['Kiln %n'] } as Listed;
  let root: string;
  beforeEach(() => (root = mkdtempSync(join(tmpdir(), 'corpus-'))));
  afterEach(() => rmSync(root, { recursive: true }));

  function scoreOf(statements: string, more: Partial<Listed> = {}) {
    const head = '#include <LiquidCrystal.h>\nLiquidCrystal panel(1, 2, 3, 4, 5, 6);\n';
    writeFileSync(join(root, 'kiln.ino'), `${head}void setup() { panel.begin(16, 2); ${statements} }\nvoid loop() {}`);
    return score({ ...listed, ...more }, root, true);
  }

  it('tells where a walk fails, and which controls differ', async () => {
    await scoreOf('pinMode(7, INPUT_PULLUP); panel.print("Kiln"); while (digitalRead(7)); panel.print(" on");');
    const walk = (actions: string, controls: object) => faultsOfWalk({ actions, controls }, listed, root);
    assert.deepEqual(await walk('press 7; expect "Kiln on"', { 7: 'button' }), { actions: [], controls: [] });
    const { actions, controls } = await walk('expect "Kiln on"', { knob: 'encoder' });
    assert.match(actions[0], /^expect "Kiln on": No row holds/);
    assert.deepEqual(controls, ['lacks the encoder knob', 'also lists the button 7']);
  });

  it('passes a right screen, and leaves the folder as it was', async () => {
    const result = await scoreOf('int heat = 20; panel.print("Kiln "); panel.print(heat);');
    assert.deepEqual([result.isRight, result.opensOnMain, result.survivesRenaming], [true, true, true]);
    assert.deepEqual(linesFor(listed, result, false), []);
    assert.deepEqual(readdirSync(root), ['kiln.ino']);
  });

  it('fails a wrong screen, and names the missing text', async () => {
    const result = await scoreOf('panel.print("Kiln ?");');
    assert.deepEqual([result.isRight, result.missing], [false, ['Kiln %n']]);
    assert.equal(summaryOf('one', [result])[0], 'one: 0 of 1 right (0%)');
  });

  it('passes a blank label only if the splash showed first, and never an undecided one', async () => {
    const blank = { main: [], splash: ['Hello'] };
    const greeting = 'panel.print("Hello"); delay(900); panel.clear();';
    assert.equal((await scoreOf(greeting, blank)).isRight, true);
    assert.equal((await scoreOf('', blank)).isRight, false);
    assert.equal((await scoreOf(greeting, { ...blank, isUndecided: true })).isRight, false);
  });

  it('counts a warning against the program until the list says that it is true', async () => {
    const tooLong = 'panel.print("Kiln 1 is much too hot");';
    assert.equal((await scoreOf(tooLong)).otherWarnings.length, 1);
    const trueWarnings = [{ rule: 'off-screen', file: 'kiln.ino', why: 'It has 22 characters.' }];
    assert.equal((await scoreOf(tooLong, { trueWarnings })).otherWarnings.length, 0);
  });

  it('notices frames that depend on a name', async () => {
    const result = await scoreOf('\n#define NAME_OF(x) #x\nint heat; panel.print(NAME_OF(heat));');
    assert.equal(result.survivesRenaming, false);
  });

  it('reports a missing entry file as a crash', async () => {
    assert.match((await score(listed, root, false)).crash!, /no such file/);
  });
});
