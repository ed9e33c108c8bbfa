/** An editor that opens a legacy file as UTF-8 shows U+FFFD for the bytes that it cannot read. The compiler sees them. */
import { decodeSource, type CodePage } from '../text/encoding';

export const REPLACEMENT = '\uFFFD';
const PRIVATE_USE = 0xe000;

/** The bytes behind each U+FFFD of a file read as UTF-8, in order. */
export function lostBytes(saved: Uint8Array): Uint8Array[] {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const encoder = new TextEncoder();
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
 * Puts a character in place of each U+FFFD, so that offsets stay the editor's, and says which bytes it stands for.
 * Gives up once an edit has added or removed one: nothing then tells which is which.
 */
export function restoreBytes(text: string, lost: Uint8Array[]): { text: string; encoding: CodePage } | undefined {
  const parts = text.split(REPLACEMENT);
  if (parts.length !== lost.length + 1) return undefined;
  const encoding = new Map<string, Uint8Array>();
  const standIns = new Map<string, string>();
  const standInFor = (bytes: Uint8Array): string => {
    let standIn = standIns.get(bytes.join());
    if (standIn !== undefined) return standIn;
    standIn = decodeSource('', bytes).text;
    if (standIn.length !== 1 || text.includes(standIn)) standIn = String.fromCharCode(PRIVATE_USE + standIns.size);
    standIns.set(bytes.join(), standIn);
    encoding.set(standIn, bytes);
    return standIn;
  };
  return { text: parts.map((part, index) => (index ? standInFor(lost[index - 1]) : '') + part).join(''), encoding };
}
