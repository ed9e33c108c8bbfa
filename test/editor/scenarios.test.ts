import assert from 'node:assert/strict';
import { counter } from '../service/scenarios/programs';
import { eventually, expectProblems, quickFix, useEditor } from './harness';
import { assertDrawn } from './preview-panel';

const CUPS = 'cups/cups.ino';
const SCENARIOS = `// @lcd scenario one: press PLUS; expect "Cups 1"
// @lcd scenario two: press PLUS
// @lcd scenario two: press PLUS; expect "Cups 3"`;

describe('scenarios in the editor', () => {
  const editor = useEditor({
    files: {
      [CUPS]: counter(SCENARIOS),
      'wait/wait.ino': counter('#include "check.h"', 'lcd.command(1);\n  lcd.print("Done");'),
      'wait/check.h': '// @lcd scenario wrong: press PLUS; press MINUS\n',
      'closed/closed.ino': counter('#include "checks.h"'),
      'closed/checks.h': '// @lcd scenario unopened: press PLUS twice; expect "Cups 2"\n',
    },
  });
  const lens = (title: string) => editor.page.locator('.codelens-decoration a', { hasText: title });
  const suggestion = (label: string) => editor.page.locator('.suggest-widget .monaco-list-row', { hasText: label });
  const test = (label: string) => editor.page.locator(`.test-explorer .monaco-list-row[aria-label*="${label}"]`);
  afterEach(() => editor.closeAll());

  it('shows each result in a lens, which previews the scenario', async () => {
    await editor.open(CUPS);
    const [problem] = await expectProblems(editor, CUPS, 'expect:4');
    assert.equal(problem.text, 'expect "Cups 3"');
    assert.match(problem.message, /^In scenario "two"/);
    await lens('failed').click();
    const panel = await editor.webview('#display');
    await assertDrawn(panel, 'Coffee machine', 'Cups 2');
    await expectProblems(editor, CUPS, 'expect:4');
    await lens('passed').click();
    await assertDrawn(panel, 'Coffee machine', 'Cups 1');
    await expectProblems(editor, CUPS, 'expect:4');
  });

  it('keeps a failure at its text while the user types, and drops it once it is mended', async () => {
    await editor.open(CUPS);
    await expectProblems(editor, CUPS, 'expect:4');
    await editor.evaluate(({ languages, Uri }, path) => {
      const counts: number[] = [];
      Reflect.set(globalThis, 'counts', counts);
      languages.onDidChangeDiagnostics(() => counts.push(languages.getDiagnostics(Uri.file(path)).length));
    }, editor.path(CUPS));
    await editor.select('Crystal.h>', 'end');
    await editor.type('\nint spare;\n');
    const [problem] = await expectProblems(editor, CUPS, 'expect:6');
    assert.equal(problem.text, 'expect "Cups 3"');
    const counts = await editor.evaluate(() => Reflect.get(globalThis, 'counts') as number[]);
    assert.ok(counts.length > 0 && !counts.includes(0), String(counts));
    await editor.select('count = 0', 'end');
    await editor.type(' + 1');
    await expectProblems(editor, CUPS, 'expect:4');
  });

  it('completes actions, controls and rows, and mends a wrong control', async () => {
    await editor.open(CUPS);
    await editor.select('"Cups 3"');
    await editor.type('"Cups 2"; ');
    await editor.press('Control+Space');
    await suggestion('press').click();
    await suggestion('PLUS').click();
    await editor.type('; expect ');
    await editor.press('Control+Space');
    await suggestion('"Cups 3"').click();
    await eventually(async () => assert.match(await editor.text(), /"Cups 2"; press PLUS; expect "Cups 3"\n/));
    await expectProblems(editor, CUPS);

    await editor.select('one: press PLUS', 'end');
    await editor.type('S');
    await expectProblems(editor, CUPS, 'syntax:2');
    await quickFix(editor, 'PLUSS', /Change to "PLUS"/);
    await expectProblems(editor, CUPS);
    assert.notEqual(await editor.colourOf('expect'), await editor.colourOf('PLUS'));
  });

  it('fixes a wait that only a scenario comes to, and shows its error in a header that is not open', async () => {
    await editor.open('wait/wait.ino');
    await expectProblems(editor, 'wait/wait.ino', 'busy-wait:12');
    await expectProblems(editor, 'wait/check.h', 'syntax:1');
    await editor.command('lcdLens.fixAll');
    await eventually(async () => assert.match(await editor.text(), /command\(1\);\s+delay/));
    await expectProblems(editor, 'wait/wait.ino');
  });

  it('runs them as tests, also in a file that is not open, and shows the screen of a failure', async () => {
    await editor.open(CUPS);
    await editor.page.locator('.testing-run-glyph').nth(1).waitFor();
    await editor.command('workbench.view.testing.focus');
    await test('checks.h').waitFor();
    await editor.command('testing.runAll');
    await test('checks.h (Passed)').waitFor();
    await test('cups.ino (Failed)').waitFor();
    await test('cups.ino').click();
    await editor.press('ArrowRight');
    await test('two (Failed)').waitFor();
    await test('one (Passed)').waitFor();
    await editor.open(CUPS);
    await editor.command('testing.openOutputPeek');
    await editor.page
      .locator('.view-line', { hasText: /│Cups\s2\s{10}│/ })
      .first()
      .waitFor();

    await editor.open(CUPS);
    await editor.select('Cups 3');
    await editor.type('Cups 2"\n// @lcd scenario three: expect "Coffee');
    await test('three').waitFor();
    await editor.press('Escape');
    await editor.command('testing.runCurrentFile');
    await test('cups.ino (Passed)').waitFor();
  });
});

describe('scenarios in the browser', () => {
  const LONG = '// @lcd scenario a: wait 12h; wait 12h; expect "Cups 1"';
  const busy = counter(LONG).replace('void loop() {', '$& lcd.home(); lcd.print(millis());');
  const editor = useEditor({ web: true, files: { [CUPS]: busy } });

  it('give way to an edit, however long they take', async () => {
    await editor.open(CUPS);
    await editor.page.locator('.testing-run-glyph').waitFor();
    await editor.select('wait 12h; wait 12h');
    await editor.type('press PLUS; press PLUS');
    const problems = () => editor.diagnostics(CUPS);
    await eventually(async () => assert.ok((await problems()).some(({ message }) => message.includes('"Cups 2"'))));
  });
});
