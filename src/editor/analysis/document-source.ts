import * as vscode from 'vscode';
import {
  type CodePage,
  lostBytes,
  nonAsciiCharacters,
  REPLACEMENT,
  restoreBytes,
  spellBytes,
} from '../../service/code-page';
import type { SourceFile } from '../../text/source';

const LINE_FEED = 0x0a;

/** By the editor's name for the encoding: the characters met so far. */
const codePages = new Map<string, CodePage>();
const lostWhenSaved = new WeakMap<vscode.TextDocument, Uint8Array[]>();

/** The editor's text, with the bytes that a compiler would see for it, whatever encoding the editor chose. */
export async function documentSource(path: string, document: vscode.TextDocument): Promise<SourceFile> {
  const text = document.getText();
  const legacy = await asLegacyText(document, text);
  return { path, text, encoding: legacy ? 'windows-1252' : 'utf-8', bom: false, ...legacy };
}

async function asLegacyText(
  document: vscode.TextDocument,
  text: string,
): Promise<{ text: string; codePage: CodePage } | undefined> {
  if (!document.encoding.startsWith('utf')) return { text, codePage: await codePageOf(text, document.encoding) };
  if (!document.encoding.startsWith('utf8') || !text.includes(REPLACEMENT)) return undefined;
  if (!document.isDirty || !lostWhenSaved.has(document)) {
    lostWhenSaved.set(document, await vscode.workspace.fs.readFile(document.uri).then(lostBytes, () => []));
  }
  return restoreBytes(text, lostWhenSaved.get(document)!);
}

async function codePageOf(text: string, encoding: string): Promise<CodePage> {
  const known: CodePage = codePages.get(encoding) ?? new Map();
  codePages.set(encoding, known);
  const unknown = [...nonAsciiCharacters(text)].filter((character) => !known.has(character));
  if (unknown.length === 0) return known;
  // One request for them all: no code page uses a line feed inside a character.
  const bytes = await vscode.workspace.encode(`${unknown.join('\n')}\n`, { encoding });
  let start = 0;
  for (const character of unknown) {
    const end = bytes.indexOf(LINE_FEED, start);
    known.set(character, spellBytes(bytes.subarray(start, end)));
    start = end + 1;
  }
  return known;
}
