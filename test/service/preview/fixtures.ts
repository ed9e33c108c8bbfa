import { analyze } from '../../../src/analyze';
import { preview } from '../../../src/service/preview/snapshot';
import { sourceFromText } from '../../../src/text/source';

export const script = (text: string) => analyze(sourceFromText('/a.lcd', text));
export const cFile = (text: string, name = '/a.c') => analyze(sourceFromText(name, text));

export function snapshotAt(analysis, place: object = { kind: 'default' }, more = {}, caretLine?) {
  return preview(analysis, { place, strict: false, inspect: false, ...more } as never, caretLine).snapshot;
}

export const textOf = (snapshot) => snapshot.screen.rows.map((row) => row.trimEnd()).join('|');

export function applied(text: string, edits) {
  const backwards = [...edits].sort((one, other) => other.span.start - one.span.start);
  return backwards.reduce((all, edit) => all.slice(0, edit.span.start) + edit.text + all.slice(edit.span.end), text);
}
