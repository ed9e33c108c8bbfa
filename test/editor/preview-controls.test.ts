import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { CHORD, KEYPAD, KNOB, LEVEL, MENU, sketch, TERMINAL } from './control-programs';
import { eventually, useEditor } from './harness';
import { assertDrawn, openPreview, unfold } from './preview-panel';

const key = (panel: Frame, name: string) => panel.locator('#deck').getByRole('button', { name, exact: true });
const listOf = async (panel: Frame) => (await panel.locator('#played:visible .chip').allTextContents()).join('; ');

/** On a loaded machine a click can last long enough to get a time, so a string leaves the times out. */
function assertListed(panel: Frame, wanted: string | RegExp): Promise<void> {
  return eventually(async () => {
    const list = await listOf(panel);
    if (typeof wanted === 'string') assert.equal(list.replace(/ for [\d.]+m?s/g, ''), wanted);
    else assert.match(list, wanted);
  });
}

async function centreOf(panel: Frame, selector: string) {
  const { x, y, width, height } = (await panel.locator(selector).boundingBox())!;
  return { x: x + width / 2, y: y + height / 2, width };
}

describe('controls in the preview', () => {
  const editor = useEditor();
  afterEach(() => editor.closeAll());

  async function openSubmenu(name: string): Promise<Frame> {
    const panel = await openPreview(editor, name, MENU);
    await assertDrawn(panel, '> Clock');
    await key(panel, 'BTN_DOWN').click();
    await key(panel, 'BTN_OK').click();
    await assertDrawn(panel, 'Volume');
    return panel;
  }

  it('clicks into a submenu, edits its text in place, saves the scenario and runs it as a test', async () => {
    const name = 'walk/walk.ino';
    const panel = await openSubmenu(name);
    await editor.open(name);
    await editor.select('"Volume', 'end');
    await editor.type(' up');
    await assertDrawn(panel, 'Volume up');
    const before = await editor.text(name);

    await panel.getByLabel('Save as scenario').click();
    await editor.page.locator('.quick-input-title', { hasText: 'scenario' }).waitFor();
    await editor.page.fill('.quick-input-box input', 'volume');
    await editor.press('Enter');
    await panel.locator('#saying', { hasText: '"volume"' }).waitFor();
    assert.match(await editor.text(name), /@lcd scenario volume: press BTN_DOWN.*; press BTN_OK.*; expect "Volume up"/);

    await editor.command('workbench.view.testing.focus');
    await eventually(async () => {
      await editor.command('testing.runAll');
      await editor.page.locator('.test-explorer [aria-label*="(Passed)"]').first().waitFor({ timeout: 10_000 });
    });
    await editor.command('workbench.action.closeSidebar');
    await editor.command('workbench.action.closePanel');

    await editor.open(name);
    await editor.command('undo');
    assert.equal(await editor.text(name), before);
    await assertDrawn(panel, 'Volume up');
  });

  it('keeps the place over a half-typed line, a look at another program and a reload', async () => {
    const name = 'kept/kept.ino';
    let panel = await openSubmenu(name);
    await editor.open(name);
    await editor.select('// sound', 'end');
    await editor.type('\nlcd.print("!');
    await panel.locator('#held', { hasText: 'unfinished' }).waitFor();
    await assertDrawn(panel, 'Volume');
    await editor.type('");');
    await assertDrawn(panel, 'Volume!');
    await editor.command('workbench.action.files.save');

    await editor.open('other.lcd', 'print "other"\n');
    await assertDrawn(panel, 'other');
    assert.equal(await panel.locator('#deck:visible, #played:visible').count(), 0);
    await editor.open(name);
    await assertDrawn(panel, 'Volume!');

    await editor.reload();
    panel = await editor.webview('#display [role=row]');
    await assertDrawn(panel, 'Volume!');
    await assertListed(panel, 'press BTN_DOWN; press BTN_OK');
  });

  it('goes to an action from the list and from the timeline, takes one back, and resets', async () => {
    const panel = await openSubmenu('back/back.ino');
    await panel.locator('.chip').first().click();
    await assertDrawn(panel, '> Sound');
    await unfold(panel, 'timeline');
    await panel.locator('.mark').last().click();
    await assertDrawn(panel, 'Volume');
    await panel.locator('.mark').first().click();
    await assertDrawn(panel, '> Sound');
    await key(panel, 'BTN_DOWN').click();
    await assertDrawn(panel, 'Far too long for');
    await panel.getByLabel('Take back').click();
    await assertDrawn(panel, 'Volume');
    await panel.getByLabel('Reset the actions').click();
    await assertDrawn(panel, '> Clock');
    await assertListed(panel, '');
  });

  it('leads to the code of the run on show, and reports on that run', async () => {
    const name = 'follow/follow.ino';
    const panel = await openSubmenu(name);
    await panel.locator('#display [role=gridcell]').first().click();
    await eventually(async () => {
      const line = await editor.evaluate(
        ({ window: { activeTextEditor: at } }) => at?.document.lineAt(at.selection.start).text,
      );
      assert.match(line!, /"Volume"/);
    });
    await (await editor.hover('print("Volume"')).locator('img').first().waitFor();
    assert.deepEqual(await editor.diagnostics(name), []);
    await key(panel, 'BTN_DOWN').click();
    await eventually(async () => assert.match((await editor.diagnostics(name))[0].text!, /Far too long|one row/));
  });

  it('says so when an edit removes a control, and keeps the list', async () => {
    const name = 'gone/gone.ino';
    const panel = await openSubmenu(name);
    const replaceText = (text: string) =>
      editor.evaluate(
        async ({ workspace, WorkspaceEdit, Range, Uri }, path, text) => {
          const edit = new WorkspaceEdit();
          edit.replace(Uri.file(path), new Range(0, 0, 999, 0), text);
          await workspace.applyEdit(edit);
        },
        editor.path(name),
        text,
      );
    const renamed = MENU.replaceAll('BTN_DOWN', 'NEXT');
    await replaceText(renamed);
    await panel.locator('#stopped', { hasText: 'no control "BTN_DOWN"' }).waitFor();
    await panel.locator('.chip.refused + .chip.skipped').waitFor();
    assert.deepEqual(await editor.diagnostics(name), []);
    await replaceText(MENU);
    await assertDrawn(panel, 'Volume');
    await replaceText(renamed);
    await panel.getByText('Remove this action').click();
    await assertListed(panel, 'press BTN_OK');
    await assertDrawn(panel, 'Far too long for');
  });

  it('previews a scenario, explains its failed expect, presses on from it and leaves it', async () => {
    const name = 'named/named.ino';
    const panel = await openPreview(editor, name, `// @lcd scenario next: press BTN_DOWN; expect "Light"\n${MENU}`);
    await editor.evaluate(async ({ commands, Uri }, path) => {
      await commands.executeCommand('lcdLens.openPreview', Uri.file(path), { scenario: 'next' });
    }, editor.path(name));
    await assertDrawn(panel, '> Sound');
    await panel.locator('#stopped', { hasText: 'No row holds "Light"' }).waitFor();
    await key(panel, 'BTN_OK').click();
    await assertDrawn(panel, 'Volume');
    await panel.getByText('Leave it').click();
    await assertDrawn(panel, '> Clock');
  });

  it('answers to the arrow keys and Enter, loses no quick press, and leaves other parts their keys', async () => {
    const panel = await openPreview(editor, 'keys/keys.ino', MENU);
    await key(panel, 'BTN_UP').click();
    await editor.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
    await assertDrawn(panel, 'Volume');
    const walked = `press BTN_UP; ${'press BTN_DOWN; '.repeat(5)}press BTN_OK`;
    await assertListed(panel, walked);
    await panel.locator('#display [role=gridcell]').first().press('ArrowDown');
    await panel.press('#timeline summary', 'Enter');
    await panel.press('#scrub', 'ArrowDown');
    await key(panel, 'BTN_BACK').press('Enter');
    await assertListed(panel, `${walked}; press BTN_BACK`);
    await assertDrawn(panel, '> Sound');
    assert.equal(await panel.evaluate(() => document.activeElement!.ariaLabel), 'BTN_BACK');
  });

  it('holds a key by keyboard and by pointer, and lets go when the focus leaves', async () => {
    const name = 'hold/hold.ino';
    const panel = await openPreview(editor, name, CHORD);
    const { keyboard, mouse } = editor.page;
    await panel.click('#deck', { position: { x: 8, y: 8 } });
    await keyboard.down('ArrowLeft');
    await assertDrawn(panel, 'L-');
    await keyboard.up('ArrowLeft');
    await assertListed(panel, /^press KEY_LEFT for [\d.]+m?s$/);

    await key(panel, 'FIRE').hover();
    await mouse.down();
    await assertDrawn(panel, '-F');
    await keyboard.down('ArrowLeft');
    await assertDrawn(panel, 'LF', 'both');
    await editor.open(name);
    await assertDrawn(panel, '--', 'both');
    assert.equal(await panel.locator('.is-down').count(), 0);
    await mouse.up();
    await keyboard.up('ArrowLeft');
  });

  it('latches a key for a chord, and makes "twice" of a double click', async () => {
    const panel = await openPreview(editor, 'latch/latch.ino', CHORD);
    await panel.click('#latch');
    await key(panel, 'KEY_LEFT').click();
    await assertDrawn(panel, 'L-');
    await key(panel, 'FIRE').click();
    await assertDrawn(panel, 'L-', 'both');
    assert.equal(await key(panel, 'KEY_LEFT').getAttribute('aria-pressed'), 'true');
    await key(panel, 'KEY_LEFT').click();
    await assertListed(panel, /hold KEY_LEFT; press FIRE.*; release KEY_LEFT$/);
    // In one task, so that no load can draw the two apart.
    await key(panel, 'FIRE').evaluate((cap) => {
      for (const type of ['keydown', 'keyup', 'keydown', 'keyup'])
        cap.dispatchEvent(new KeyboardEvent(type, { key: ' ', code: 'Space', bubbles: true }));
    });
    await assertListed(panel, /release KEY_LEFT; press FIRE twice$/);
  });

  it('shows a keypad with its legends, which answers to its characters', async () => {
    const panel = await openPreview(editor, 'pad/pad.ino', KEYPAD);
    assert.deepEqual(await panel.locator('.pad > div').allTextContents(), ['123', '456', '789', '*0#']);
    await key(panel, '4').click();
    await editor.type('11x#*');
    await assertDrawn(panel, 'Code:411#*');
  });

  it('turns a knob by its buttons, the keys, the wheel and a drag', async () => {
    const panel = await openPreview(editor, 'knob/knob.ino', KNOB);
    const { mouse } = editor.page;
    await panel.getByLabel('Turn dial right').click();
    await panel.press('.dial', 'ArrowRight');
    await panel.hover('.dial');
    await mouse.wheel(0, -100);
    await assertDrawn(panel, 'At 3');
    await assertListed(panel, 'turn dial 3');
    // A little more than a quarter turn to the left is five detents.
    const { x, y } = await centreOf(panel, '.dial');
    await mouse.move(x, y - 25);
    await mouse.down();
    await mouse.move(x - 25, y + 3, { steps: 5 });
    await mouse.up();
    await assertListed(panel, 'turn dial 3; turn dial -5');
    await assertDrawn(panel, 'At -2');
  });

  it("makes one action of a slider's drag, and takes a typed value", async () => {
    const panel = await openPreview(editor, 'level/level.ino', LEVEL);
    const { mouse } = editor.page;
    const { x, y, width } = await centreOf(panel, '.slider [type=range]');
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + width / 2, y, { steps: 6 });
    await mouse.up();
    await assertDrawn(panel, 'Level 1023');
    await assertListed(panel, 'set A0=1023');
    await panel.getByLabel('Value of A0').fill('77');
    await editor.press('Enter');
    await assertDrawn(panel, 'Level 77');
    await panel.getByLabel('Take back').click();
    await eventually(async () => assert.equal(await panel.getByLabel('Value of A0').inputValue(), '1023'));
  });

  it('sends serial text with the chosen line end, and keeps it text', async () => {
    const panel = await openPreview(editor, 'term/term.ino', TERMINAL);
    await panel.fill('.serial input', '<b>";');
    await editor.press('Enter');
    await assertDrawn(panel, '><b>";N');
    await panel.getByLabel('Line end').selectOption('CR LF');
    await panel.fill('.serial input', 'x');
    await panel.getByLabel('Send', { exact: true }).click();
    await assertDrawn(panel, '><b>";NxRN');
    await assertListed(panel, 'send "<b>\\";\\n"; send "x\\r\\n"');
  });

  it('opens on the main screen after a long splash, and waits for it before the first press', async () => {
    const late = MENU.replace('2);\n  show();', '2);\n  lcd.print("Hello");\n  delay(12000);\n  show();');
    const panel = await openPreview(editor, 'late/late.ino', late);
    await assertDrawn(panel, '> Clock');
    await panel.getByRole('button', { name: 'Splash' }).click();
    await assertDrawn(panel, 'Hello');
    await panel.getByRole('button', { name: 'Main screen' }).click();
    await assertDrawn(panel, '> Clock');
    await key(panel, 'BTN_DOWN').click();
    await assertDrawn(panel, '> Sound');
    await assertListed(panel, /^wait 12\.\ds; press BTN_DOWN/);
  });

  it('marks a press that went unnoticed', async () => {
    const once = sketch(
      'const int START = 7; bool hasStarted;',
      'pinMode(START, INPUT_PULLUP); lcd.print("Ready");',
      'if (!hasStarted && !digitalRead(START)) { hasStarted = true; lcd.print(", go"); }\n  delay(20);',
    );
    const panel = await openPreview(editor, 'once/once.ino', once);
    await key(panel, 'START').click();
    await assertDrawn(panel, 'Ready, go');
    await key(panel, 'START').dispatchEvent('click');
    await panel.locator('#unnoticed', { hasText: 'went unnoticed' }).waitFor();
    await panel.locator('.chip.done + .chip.unnoticed').waitFor();
  });
});
