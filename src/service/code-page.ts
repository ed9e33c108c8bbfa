/** An editor decodes a legacy file its own way. Offsets must stay the editor's, and a C string the compiler's bytes. */
import { decodeSource } from '../text/encoding';

/** The bytes behind each non-ASCII character, spelled in Windows-1252. */
export type CodePage = Map<string, string>;

/** What an editor that reads a file as UTF-8 shows for the bytes that are not. */
export const REPLACEMENT = '\uFFFD';
const PRIVATE_USE = 0xe000;
const encoder = new TextEncoder();

export function spellBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => decodeSource('', Uint8Array.of(byte)).text).join('');
}

export function nonAsciiCharacters(text: string): Set<string> {
  return new Set(text.match(/\P{ASCII}/gu));
}

/** The bytes behind each U+FFFD of a file read as UTF-8, in order. */
export function lostBytes(saved: Uint8Array): Uint8Array[] {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const lost: Uint8Array[] = [];
  let at = 0;
  for (const before of decoder.decode(saved).split(REPLACEMENT).slice(0, -1)) {
    at += encoder.encode(before).length;
    // One U+FFFD stands for the longest start of a sequence that could have been valid.
    const length = [3, 2].find((count) => decoder.decode(saved.subarray(at, at + count)) === REPLACEMENT) ?? 1;
    lost.push(Uint8Array.from(saved.subarray(at, (at += length))));
  }
  return lost;
}

/**
 * Puts one character in place of each U+FFFD: the byte's own in Windows-1252 where that is free.
 * Gives up once an edit has added or removed one, since nothing then tells which is which.
 */
export function restoreBytes(text: string, lost: Uint8Array[]): { text: string; codePage: CodePage } | undefined {
  const parts = text.split(REPLACEMENT);
  if (parts.length !== lost.length + 1) return undefined;
  const codePage: CodePage = new Map();
  for (const character of nonAsciiCharacters(text)) codePage.set(character, spellBytes(encoder.encode(character)));
  const standIns = new Map<string, string>();
  let unused = PRIVATE_USE;
  const standInFor = (bytes: Uint8Array): string => {
    let standIn = standIns.get(bytes.join());
    if (standIn !== undefined) return standIn;
    const spelled = (standIn = spellBytes(bytes));
    while (standIn.length !== 1 || codePage.has(standIn)) standIn = String.fromCharCode(unused++);
    standIns.set(bytes.join(), standIn);
    codePage.set(standIn, spelled);
    return standIn;
  };
  return { text: parts.map((part, index) => (index ? standInFor(lost[index - 1]) : '') + part).join(''), codePage };
}
