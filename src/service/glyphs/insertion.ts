/** Emitted code, fitted to the file that it goes into. */
import { emitGlyphs, type TargetName } from '../../glyph/emit';
import { extensionOf } from '../../text/paths';
import type { CodeRequest } from './protocol';

/** A name before `=`, a label's colon or a function's body, or in the head of a `glyph` block. */
const DEFINED =
  /\b(\w+)(?=(?:\s*\[\w*\])*(?: PROGMEM)?\s*=(?!=)|:|\s*\([^()]{0,200}\)\s*[{:])|\bglyph[ \t]+\d\w*[ \t,]+(\w+)/g;

const TARGET_OF_EXTENSION = new Map<string, TargetName>([
  ['lcd', 'lcd'],
  ['c', 'c'],
  ['py', 'micropython'],
  ['rs', 'rust'],
  ['s', 'asm'],
  ['asm', 'asm'],
]);

export function likelyTarget(path: string): TargetName {
  return TARGET_OF_EXTENSION.get(extensionOf(path)) ?? 'arduino';
}

/** On lines of its own, and defining no name that `text` already defines. */
export function insertion(request: CodeRequest, text: string, offset: number): string {
  const taken = Array.from(text.matchAll(DEFINED), (match) => match[1] ?? match[2]);
  const startsLine = offset === 0 || /[\r\n]/.test(text[offset - 1]);
  return (startsLine ? '' : '\n') + emitGlyphs(request.glyphs, { ...request, taken });
}
