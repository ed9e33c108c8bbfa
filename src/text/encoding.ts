import type { SourceFile } from './source';

/** Any file that is not Unicode is read as Windows-1252, which gives every byte back unchanged. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

// Bytes 0x80 to 0x9F. Some Node 20 releases decode this code page as Latin-1, so TextDecoder will not do.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const QUESTION_MARK = 0x3f;
const utf8Encoder = new TextEncoder();

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  const wide = wideEncoding(bytes);
  if (wide) {
    const text = new TextDecoder(wide, { ignoreBOM: true }).decode(bytes);
    const bom = text.startsWith('\uFEFF');
    return { path, text: bom ? text.slice(1) : text, encoding: wide, bom };
  }
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = bom ? bytes.subarray(3) : bytes;
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body);
    return { path, text, encoding: 'utf-8', bom };
  } catch {
    return { path, text: decodeWindows1252(body), encoding: 'windows-1252', bom };
  }
}

/** The file's bytes, as it was saved. */
export function encodeSource({ text, encoding, bom }: SourceFile): Uint8Array {
  if (encoding === 'windows-1252') return compilerBytes((bom ? 'ï»¿' : '') + text, encoding);
  const marked = bom ? '\uFEFF' + text : text;
  if (encoding === 'utf-8') return utf8Encoder.encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(index * 2, marked.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}

/** What a C compiler makes of text in a string: the file's own bytes, or UTF-8 if the file is UTF-16. */
export function compilerBytes(text: string, encoding: Encoding): Uint8Array {
  if (encoding !== 'windows-1252') return utf8Encoder.encode(text);
  return Uint8Array.from(text, (character) => {
    const special = WINDOWS_1252.indexOf(character);
    const code = character.charCodeAt(0);
    return special >= 0 ? 0x80 + special : code <= 0xff ? code : QUESTION_MARK;
  });
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  return new TextDecoder('utf-16le').decode(units);
}

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte of ASCII text. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 256);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 4 && zeros[1] > zeros[0] * 4) return 'utf-16le';
  if (zeros[0] > sample.length / 4 && zeros[0] > zeros[1] * 4) return 'utf-16be';
  return undefined;
}
