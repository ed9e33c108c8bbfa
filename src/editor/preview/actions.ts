/** What the panel's buttons do in the editor. */
import * as vscode from 'vscode';
import type { FrameTexts } from '../../service/preview/frame-texts';
import type { PageMessage } from '../../service/preview/protocol';
import { extensionOf, nameOf } from '../../text/paths';
import type { Span, TextEdit } from '../../text/source';
import { isScript } from '../languages';
import { changeActions } from './operate';
import type { Session } from './session';

type Message<Kind> = Extract<PageMessage, { kind: Kind }>;

export async function act(
  session: Session,
  strict: boolean,
  message: Exclude<PageMessage, Message<'show'>>,
): Promise<void> {
  switch (message.kind) {
    case 'log': {
      const rows = await session.query('previewLog', strict, message.page);
      return rows && session.page.post({ ...message, rows });
    }
    case 'film': {
      const shots = await session.query('previewFilm', strict, message.fromNs, message.toNs);
      return shots && session.page.post({ ...message, shots });
    }
    case 'revealCell': {
      const origin = session.live.state
        ? session.query('liveCellOrigin', message.column, message.row)
        : session.query('cellOrigin', strict, message);
      return reveal(session, await origin, 'No code has written this cell.');
    }
    case 'revealStep':
      return reveal(
        session,
        await session.query('stepOrigin', strict, message.index),
        'This is part of the init that the file starts after.',
      );
    case 'revealInput':
      return reveal(session, await session.query('inputOrigin', message.name), 'This run does not read it.');
    case 'revealProblem':
      return reveal(session, session.shown?.errors[0], 'The error has gone.');
    case 'insert':
      return insertCharacter(session, message.code);
    case 'pickModule':
      return chooseModule(session);
    case 'export':
      return exportImage(session, message);
    case 'assume':
      return assume(session, message.name, message.value);
    case 'saveInput':
      return saveInput(session, message.name);
    case 'wholeProgram':
      return session.setOptions({ entry: undefined });
    case 'board':
      return session.setOptions({ board: message.name });
    case 'environment':
      // An environment brings its own board.
      return session.setOptions({ environment: message.name, board: undefined });
    case 'define':
      return define(session, message.name, message.value);
    case 'operate':
    case 'takeBack':
    case 'dropAction':
    case 'resetActions':
      return changeActions(session, message);
    case 'saveScenario':
      return saveScenario(session);
    case 'liveTick':
      return session.live.tick(message.elapsedMs, message.gestures);
    case 'livePause':
      return session.live.pause();
    case 'liveStop':
      return session.live.stop();
  }
}

/** The list stays, so that undoing the edit loses nothing. */
async function saveScenario(session: Session): Promise<void> {
  const typed = await vscode.window.showInputBox({
    title: 'Save the actions as a scenario',
    prompt: 'It goes into the file as an @lcd scenario comment, and runs as a test.',
    placeHolder: 'A name, such as set-alarm',
    validateInput: (name) => (name.trim() === '' ? 'Give it a name.' : undefined),
  });
  if (!typed) return;
  session.live.commitNow();
  const saved = await session.query('scenarioEdit', typed, (await session.query('playedTexts')) ?? []);
  if (!saved || 'error' in saved) return say(session, saved?.error ?? 'The file has closed, so nothing was saved.');
  if (await apply(session, [saved.edit])) say(session, `Saved as the scenario "${saved.name}".`);
}

function define(session: Session, name: string, value: string | undefined): void {
  const macros = Object.entries(session.subject.define ?? {}).filter(([other]) => other !== name);
  if (value !== undefined) macros.push([name, value]);
  session.setOptions({ define: macros.length > 0 ? Object.fromEntries(macros) : undefined });
}

function say(session: Session, text: string): void {
  session.page.post({ kind: 'say', text });
}

/** Never over the panel, which is the active group when one of its buttons was pressed. */
function columnFor(session: Session, uri: vscode.Uri): vscode.ViewColumn {
  const showing = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const otherGroup = vscode.window.tabGroups.all.find(({ isActive }) => !isActive);
  return (showing ?? session.editor ?? otherGroup)?.viewColumn ?? vscode.ViewColumn.Beside;
}

async function reveal(session: Session, span: Span | undefined, otherwise: string): Promise<void> {
  const location = span && session.analyses.files.locate(span);
  if (!location) return say(session, otherwise);
  await vscode.window.showTextDocument(location.uri, {
    viewColumn: columnFor(session, location.uri),
    selection: location.range,
  });
}

async function apply(session: Session, edits: TextEdit[] | undefined): Promise<boolean> {
  const edit = session.analyses.files.workspaceEdit(edits ?? []);
  const applied = edit.size > 0 && (await vscode.workspace.applyEdit(edit));
  if (!applied) say(session, 'The file could not be changed.');
  return applied;
}

async function insertCharacter(session: Session, code: number): Promise<void> {
  const { editor } = session;
  if (!editor) return say(session, 'Show the file beside the preview, with the caret where the character should go.');
  const { document, selection } = editor;
  const [start, end] = [document.offsetAt(selection.start), document.offsetAt(selection.end)];
  const span = { file: session.analyses.files.pathOf(document), start, end };
  const text = await session.query('characterSpelling', span, isScript(document), code);
  if (text === undefined || !(await apply(session, [{ span, text }]))) return;
  const after = document.positionAt(start + text.length);
  editor.selection = new vscode.Selection(after, after);
}

async function chooseModule(session: Session): Promise<void> {
  const { pickModule } = await import('./module-picker');
  const name = await pickModule(session.shown?.snapshot.setup.module.name);
  if (name !== undefined) await apply(session, await session.query('moduleEdits', name));
}

/** A reading may show only on another screen; the panel then goes there, unless the user has pressed their way to this one. */
async function assume(session: Session, name: string, value: string | undefined): Promise<void> {
  const tried = session.subject.assume;
  const isInput = session.shown?.snapshot.firmware?.inputs.some((input) => input.name === name);
  if (!isInput && !Object.hasOwn(tried, name)) return;
  const others = Object.entries(tried).filter(([other]) => other !== name);
  const request = session.shown?.snapshot.play || session.live.state ? undefined : session.page.showing()?.request;
  const texts = (): Promise<FrameTexts | undefined> | undefined =>
    request?.place.kind === 'default' && value !== undefined ? session.query('frameTexts', request.strict) : undefined;
  // Asked before the options change, and so answered from the old run.
  const old = texts();
  session.setOptions({ assume: Object.fromEntries(value === undefined ? others : [...others, [name, value]]) });
  const [before, after] = await Promise.all([old, texts()]);
  if (!before || !after || before.shown !== after.shown) return;
  const index = after.frames.findIndex((text, frame) => text !== '' && text !== before.frames[frame]);
  if (index >= 0) session.page.post({ kind: 'goToFrame', index });
}

async function saveInput(session: Session, name: string): Promise<void> {
  const tried = session.subject.assume;
  if (!Object.hasOwn(tried, name)) return;
  if (await apply(session, await session.query('assumeEdits', name, tried[name])))
    await assume(session, name, undefined);
}

async function exportImage(session: Session, { contrast, backlight }: Message<'export'>): Promise<void> {
  const snapshot = session.live.state ?? session.shown?.snapshot;
  const formats = [
    { label: 'SVG', description: 'Sharp at any size', format: 'svg' },
    { label: 'PNG', description: 'With a transparent background', format: 'png' },
  ] as const;
  const picked = snapshot && (await vscode.window.showQuickPick(formats, { title: 'Export the display' }));
  if (!picked) return;
  const { uri, isUntitled } = session.document;
  const name = `${nameOf(uri.path).replace(/\.[^.]*$/, '')}.${picked.format}`;
  const folder = isUntitled ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(uri, '..');
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [`${picked.label} image`]: [picked.format] },
  });
  if (!target) return;
  // The name that the user typed has the last word.
  const format = formats.find((each) => each.format === extensionOf(target.path))?.format ?? picked.format;
  const bytes = await session.query('previewImage', snapshot, { format, contrast, backlight });
  if (!bytes) return say(session, 'The file has closed, so nothing was exported.');
  await vscode.workspace.fs.writeFile(target, bytes);
  say(session, `Exported ${nameOf(target.path)}.`);
}
