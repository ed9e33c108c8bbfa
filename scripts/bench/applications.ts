/** Real applications from a folder outside the repository, and where to type in them. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { corePath } from '../../src/cli/files';

export interface Application {
  name: string;
  /** The file that is opened. */
  file: string;
  /** Its workspace folder. */
  root: string;
}

/** Each application has a folder of its own beside the index, and is named after it. */
export function applicationsIn(folder: string): Application[] {
  const index: { file: string }[] = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'));
  if (index.length === 0) throw new Error(`The index.json in ${folder} lists no application.`);
  return index.map((entry) => {
    const file = resolve(folder, entry.file);
    const [first, ...rest] = relative(folder, file).split(sep);
    const hasOwnFolder = first !== '..' && rest.length > 0;
    if (!hasOwnFolder) return { name: entry.file, file: corePath(file), root: corePath(dirname(file)) };
    return { name: first, file: corePath(file), root: corePath(join(folder, first)) };
  });
}

const STRING = /"(?:\\.|[^"\\\n])*"/;
/** These can hold quotes that are no string of the program. */
const NOT_STRINGS = {
  lineComment: /\/\/.*/,
  blockComment: /\/\*[^]*?\*\//,
  character: /'(?:\\.|[^'\\\n])*'/,
  include: /#\s*include.*/,
  linkage: /extern\s*"C"/,
};
const QUOTED = new RegExp([STRING, ...Object.values(NOT_STRINGS)].map(({ source }) => source).join('|'), 'g');

/** The offset just inside one of the string literals. The text seeds the choice, so each run makes the same one. */
export function placeToType(text: string): number | undefined {
  const literals = [...text.matchAll(QUOTED)].filter(([match]) => match.startsWith('"'));
  if (literals.length === 0) return undefined;
  const seed = createHash('sha256').update(text).digest().readUInt32BE();
  return literals[seed % literals.length].index + 1;
}
