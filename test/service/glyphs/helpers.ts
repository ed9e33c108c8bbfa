import { analyze } from '../../../src/analyze';
import { glyphs } from '../../../src/service/glyphs/find';
import { fileGlyphs, strokeEdits } from '../../../src/service/glyphs/strokes';
import { folderOf, nameOf } from '../../../src/text/paths';
import { sourceFromText } from '../../../src/text/source';

/** `others` are the files beside it. */
export async function glyphsOf(name: string, text: string, others: Record<string, string> = {}) {
  const all: Record<string, string> = { ...others, [name]: text };
  const files = {
    read: async (path: string) =>
      folderOf(path) === '/p' && Object.hasOwn(all, nameOf(path)) ? sourceFromText(path, all[nameOf(path)]) : undefined,
    list: async (folder: string) =>
      folder === '/p' ? Object.keys(all).map((each) => ({ name: each, isFolder: false })) : [],
  };
  return glyphs(await analyze(sourceFromText(`/p/${name}`, text), { files })).glyphs;
}

/** The text after a stroke that gives one of its glyphs these rows, or the refusal. */
export async function painted(name: string, text: string, after: readonly number[], index = 0) {
  const found = await glyphsOf(name, text);
  const { key, rows: before } = fileGlyphs(found)[index];
  const result = strokeEdits(found, [{ key, before, after }]);
  if ('refusal' in result) return result.refusal;
  return result.edits.reduceRight(
    (all, edit) => all.slice(0, edit.span.start) + edit.text + all.slice(edit.span.end),
    text,
  );
}
