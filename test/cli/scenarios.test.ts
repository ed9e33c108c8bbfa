import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { analyze, type DiagnosticReport } from '../../src/cli/library';
import { AVR } from '../firmware/bus-programs';
import { counter } from '../service/scenarios/programs';
import { cli, inScratchFolder, save } from './harness';

const SCENARIOS = `// @lcd scenario one: press PLUS; expect "Cups 1"
// @lcd scenario two: press PLUS
// @lcd scenario two: press PLUS; expect "Cups 2"`;
/** Runs off the end of its row. */
const TOO_LONG = 'lcd.print(" and counting on");';

async function linted(...args: string[]) {
  const { status, out } = await cli('lint', ...args, '--format', 'json');
  const diagnostics: DiagnosticReport[] = JSON.parse(out).diagnostics.filter(
    ({ severity }: DiagnosticReport) => severity !== 'info',
  );
  return { status, diagnostics, places: diagnostics.map(({ rule, file, line }) => `${rule} ${file}:${line}`) };
}

async function refusal(...args: string[]) {
  const { status, out, err } = await cli(...args);
  assert.deepEqual([status, out], [2, '']);
  return err;
}

describe('actions on the command line', () => {
  inScratchFolder();
  beforeEach(() => save({ 'a.ino': counter(SCENARIOS) }));

  it('plays a scenario, and then each --do in turn', async () => {
    const { out, status } = await cli('render', 'a.ino', '--do', 'press PLUS // a', '--scenario=two', '--do=press 9');
    assert.match(out, /│Cups 4 /);
    assert.match(out, /^Scenarios \(show with --scenario\): one two$/m);
    assert.equal(status, 0);
  });

  it('leaves the device alone for an empty --do', async () => {
    assert.deepEqual(await cli('render', 'a.ino', '--do', ''), await cli('render', 'a.ino'));
  });

  it('gives each action its times and its outcome in the JSON', async () => {
    const { firmware } = await analyze('a.ino', { do: ['press PLUS for 300ms', 'expect "Tea"'] });
    const [press, expect] = firmware!.actions!;
    assert.deepEqual([press.text, press.outcome, expect.outcome], ['press PLUS for 300ms', 'done', 'failed']);
    assert.equal(Math.round((press.endUs - press.startUs) / 100_000), 3);
    assert.deepEqual(expect.rows, ['Coffee machine  ', 'Cups 1          ']);
    assert.deepEqual(firmware!.scenarios, ['one', 'two']);
    assert.equal((await analyze('a.ino')).firmware!.actions, undefined);
  });

  for (const command of ['render', 'lint']) {
    it(`${command} refuses a wrong call, and names the action and the nearest word`, async () => {
      const wrong = (...args: string[]) => refusal(command, 'a.ino', ...args);
      assert.match(await wrong('--do', 'wait 1s', '--do', 'pres PLUS'), /Action 2 \(pres PLUS\).*mean "press"/);
      assert.match(await wrong('--do', 'press PLUS; press PLUZ'), /Action 2 \(press PLUZ\).*no control "PLUZ"/);
      assert.match(await wrong('--scenario', 'twoo'), /no scenario "twoo". Did you mean "two"/);
      save({ 'a.lcd': 'print "x"', 'arrays/b.c': '// @lcd text\nconst char a[] = "x";' });
      assert.match(await refusal(command, 'a.lcd', '--do', 'wait 1s'), /need firmware.*a script/);
      assert.match(await refusal(command, 'arrays/b.c', '--scenario', 'one'), /need firmware.*arrays/);
    });
  }

  it('makes the library reject the same', async () => {
    await assert.rejects(analyze('a.ino', { do: 'press PLUZ' }), /no control "PLUZ"/);
    await assert.rejects(analyze('a.ino', { do: 'turn' }), /"turn" needs an encoder/);
    await assert.rejects(analyze('a.ino', { scenario: 'three' }), /no scenario "three"/);
    await assert.rejects(analyze('a.ino', { do: 5 as never }), /Actions are text/);
    await assert.rejects(analyze({ text: 'print "x"' }, { do: 'wait 1s' }), /a script/);
    assert.equal((await analyze('a.ino', { scenario: 'two' })).screen.rows[1].trim(), 'Cups 2');
  });

  it('reports each failed expect of --do, with exit status 1', async () => {
    const { status, out } = await cli('render', 'a.ino', '--do', 'expect "Tea"; expect "Milk"');
    assert.deepEqual(out.match(/No row holds "\w+"/g), ['No row holds "Tea"', 'No row holds "Milk"']);
    assert.equal(status, 1);
    assert.equal((await linted('a.ino', '--do', 'expect "Tea"; expect "Milk"')).places.length, 2);
  });

  it('says when an action went unnoticed, or was skipped', async () => {
    save({ 'deaf.ino': counter('', 'delay(60000);'), 'ends.ino': counter('', 'exit(0);') });
    const twice = ['--do', 'press PLUS; press PLUS; press PLUS'];
    assert.match((await cli('render', 'deaf.ino', ...twice)).out, /"press PLUS" went unnoticed/);
    assert.match(
      (await cli('render', 'ends.ino', ...twice)).out,
      /^Skipped: press PLUS and 1 more action\. The run ended/m,
    );
  });
});

describe('lint with scenarios', () => {
  inScratchFolder();

  it('passes when each holds from power-on', async () => {
    save({ 'a.ino': counter(SCENARIOS) });
    assert.deepEqual(await linted('a.ino'), { status: 0, diagnostics: [], places: [] });
  });

  it('places a failed expect on its own line, also in SARIF; render and another scenario do not', async () => {
    save({ 'a.ino': counter(SCENARIOS.replace('Cups 2', 'Cups 3')) });
    const { status, diagnostics, places } = await linted('a.ino');
    assert.deepEqual([status, places], [1, ['expect a.ino:4']]);
    assert.equal(diagnostics[0].scenario, 'two');
    assert.match(diagnostics[0].message, /^In scenario "two": No row holds "Cups 3".*"Cups 2"/);
    const [result] = JSON.parse((await cli('lint', 'a.ino', '--format', 'sarif')).out).runs[0].results;
    const region = { startLine: 4, startColumn: 35, endLine: 4, endColumn: 50 };
    assert.deepEqual([result.level, result.locations[0].physicalLocation.region], ['error', region]);
    assert.equal((await cli('render', 'a.ino')).status, 0);
    assert.equal((await linted('a.ino', '--scenario', 'one')).status, 0);
    assert.equal((await linted('a.ino', '--entry', 'draw')).places.length, 1);
  });

  it('reports any rule once, and names the scenario only where the untouched run does not come', async () => {
    const text = counter(SCENARIOS, TOO_LONG).replace('Coffee machine', 'Coffee machine number 1');
    save({ 'a.ino': text });
    const { diagnostics, places } = await linted('a.ino');
    assert.deepEqual(places, ['off-screen a.ino:9', 'off-screen a.ino:14']);
    assert.deepEqual(
      diagnostics.map(({ message }) => message.startsWith('In scenario "one": ')),
      [false, true],
    );
  });

  it('places a wrong action or control as a syntax error, once', async () => {
    const top = '// @lcd scenario a: pres PLUS; expect "x"\n// @lcd scenario b: press PLUZ; expect "x"';
    save({ 'a.ino': counter(top) });
    const { status, places, diagnostics } = await linted('a.ino');
    assert.deepEqual([status, places], [1, ['syntax a.ino:2', 'syntax a.ino:3']]);
    assert.deepEqual(
      diagnostics.map(({ column }) => column),
      [21, 27],
    );
  });

  it('runs those of a header and of another tab, once for a folder', async () => {
    save({
      'a/a.ino': counter('#include "tests.h"'),
      'a/tests.h': '// @lcd scenario h: expect "Tea"',
      'a/more.ino': '\n// @lcd scenario tab: press PLUS; expect "Milk"',
      'b.lcd': 'init\nprint "x"',
    });
    const wanted = ['expect a/more.ino:2', 'expect a/tests.h:1'];
    assert.deepEqual((await linted('a')).places.sort(), wanted);
    assert.deepEqual((await linted('b.lcd', 'a', '--scenario', 'h')).places, [wanted[1]]);
    assert.match(await refusal('lint', 'b.lcd', 'a', '--scenario', 'tabb'), /Did you mean "tab"/);
  });

  it('heeds an ignore comment and a severity', async () => {
    save({ 'a.ino': counter('// @lcd ignore expect\n// @lcd scenario a: expect "x"\n// @lcd scenario a: expect "y"') });
    assert.deepEqual((await linted('a.ino')).places, ['expect a.ino:4']);
    assert.equal((await linted('a.ino', '--rule', 'expect=off')).status, 0);
    const quotedMark = '// @lcd scenario a: expect "// @lcd ignore"';
    save({ 'a.ino': counter(`// @lcd scenario a: expect "x" // @lcd ignore expect\n${quotedMark}`) });
    assert.deepEqual((await linted('a.ino')).places, ['expect a.ino:3']);
  });

  it('does not pass an expect whose action the run never came to', async () => {
    save({ 'a.ino': counter('// @lcd scenario a: press PLUS; wait 1s; press PLUS; expect "Cups 2"', 'exit(0);') });
    const { places, diagnostics } = await linted('a.ino');
    assert.deepEqual(places, ['expect a.ino:2']);
    assert.match(diagnostics[0].message, /No row holds .* The run had ended before "press PLUS"/);
    save({
      'a.ino': counter('// @lcd scenario a: press PLUS; expect "Cups 1"', 'loop2();').replace(
        'void loop',
        'void loop2() { loop2(); } $&',
      ),
    });
    const cutShort = await linted('a.ino', '--rule', 'limit=off');
    assert.deepEqual(cutShort.places, ['expect a.ino:2']);
    assert.match(cutShort.diagnostics[0].message, /was not checked/);
  });

  it('fails an expect also where the wiring is only a guess', async () => {
    save({
      'main.c': `// @lcd scenario a: expect "Level is low"
        ${AVR} unsigned char b;
        void go(void) { PORTD = b << 3 | b >> 5; PORTB |= 2; _delay_us(1); PORTB &= 1; _delay_us(50); }
        void cmd(unsigned char c) { b = c; go(); }
        int main() {
          ms(50); cmd(0x38); cmd(0x0C); cmd(6); cmd(1); cmd(0xC0); PORTB = 1;
          for (char *p = "Level is normal"; (b = *p); p++) go();
          for (;;);
        }`,
    });
    const { places, diagnostics } = await linted('main.c');
    assert.deepEqual(places, ['expect main.c:1']);
    assert.match(diagnostics[0].message, /only a guess/);
  });

  it('reports a scenario that no display shows', async () => {
    const main = 'int main(void) { for (;;); }';
    save({
      'a/main.c': `// @lcd scenario a: wait 1s\n// @lcd scenario b: expect "x"\n${main}`,
      'b/b.c': '// @lcd scenario a: expect "x"\n// @lcd text\nconst char a[] = "x";',
    });
    const { places, diagnostics } = await linted('a/main.c');
    assert.deepEqual(places, ['expect a/main.c:1', 'expect a/main.c:2']);
    for (const { message } of diagnostics) assert.match(message, /Nothing reaches a display/);
    assert.deepEqual((await linted('b/b.c')).places, ['syntax b/b.c:1']);
  });

  it('fixes a wait that only a scenario comes to, and no file for a wrong call', async () => {
    const text = counter('// @lcd scenario a: press PLUS; expect "Tea"', 'lcd.command(1);\n  lcd.print("Done");');
    save({ 'a.ino': text });
    await refusal('lint', 'a.ino', '--fix', '--do', 'press PLUZ');
    assert.equal(readFileSync('a.ino', 'utf8'), text);
    assert.deepEqual((await linted('a.ino')).places, ['expect a.ino:2', 'busy-wait a.ino:12']);
    assert.deepEqual((await linted('a.ino', '--fix')).places, ['expect a.ino:2']);
    assert.match(readFileSync('a.ino', 'utf8'), /lcd.command\(1\);\s+delay\w*\(\d+\);/);
  });
});
