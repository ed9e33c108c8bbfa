import * as vscode from 'vscode';
import { lostBytes, REPLACEMENT, restoreBytes } from '../../service/lost-bytes';
import type { CodePage } from '../../text/encoding';
import type { SourceFile } from '../../text/source';

const LINE_FEED = 0x0a;

/** By the editor's name for the encoding: the characters met so far. */
const codePages = new Map<string, Map<string, Uint8Array>>();
const lostWhenSaved = new WeakMap<vscode.TextDocument, Uint8Array[]>();

/** The editor's text, with the bytes that a compiler would see for it, whatever encoding the editor chose. */
export async function documentSource(path: string, document: vscode.TextDocument): Promise<SourceFile> {
  const source: SourceFile = { path, text: document.getText(), encoding: 'utf-8', bom: false };
  if (!document.encoding.startsWith('utf')) {
    return { ...source, encoding: await codePageOf(source.text, document.encoding) };
  }
  if (!document.encoding.startsWith('utf8') || !source.text.includes(REPLACEMENT)) return source;
  if (!document.isDirty || !lostWhenSaved.has(document)) {
    lostWhenSaved.set(document, await vscode.workspace.fs.readFile(document.uri).then(lostBytes, () => []));
  }
  return { ...source, ...restoreBytes(source.text, lostWhenSaved.get(document)!) };
}

async function codePageOf(text: string, encoding: string): Promise<CodePage> {
  const known = codePages.get(encoding) ?? new Map<string, Uint8Array>();
  codePages.set(encoding, known);
  const unknown = [...new Set(text.match(/\P{ASCII}/gu))].filter((character) => !known.has(character));
  if (unknown.length === 0) return known;
  // One request for them all: no code page uses a line feed inside a character.
  const bytes = await vscode.workspace.encode(`${unknown.join('\n')}\n`, { encoding });
  let start = 0;
  for (const character of unknown) {
    const end = bytes.indexOf(LINE_FEED, start);
    known.set(character, Uint8Array.from(bytes.subarray(start, end)));
    start = end + 1;
  }
  return known;
}
