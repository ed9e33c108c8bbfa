/** Writes the parts of an action so that they read back as they were, also inside a C comment. */
import { MS, SECOND } from '../text/units';

const ESCAPES = new Map(Object.entries({ '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

function octal(character: string): string {
  return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

export function quoted(text: string): string {
  const escaped = [...text].map((each) => ESCAPES.get(each) ?? (each < ' ' ? octal(each) : each)).join('');
  return `"${escaped.replaceAll('*/', `*${octal('/')}`)}"`;
}

/** To the millisecond. */
export function spelledTime(ns: number): string {
  const ms = Math.round(ns / MS);
  return ms * MS < SECOND ? `${ms}ms` : `${ms / (SECOND / MS)}s`;
}
