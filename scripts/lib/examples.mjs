import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

const EXAMPLE_FILE = /\.(lcd|ino|c|cpp)$/;
const PROGRAM_FILE = /\.ino$|(^|\/)main\.(c|cpp)$/;

/**
 * What "Open Example" offers; an extension that is served over HTTP cannot list its own folders.
 * A folder that holds a program is one example. In any other, each file is.
 */
export function listExamples(folder = '') {
  const { files, folders } = entriesOf(folder);
  const program = folder && files.find((file) => PROGRAM_FILE.test(file));
  if (program) return [describe(folder.slice(0, -1), program, filesUnder(folder))];
  const single = files.filter((file) => EXAMPLE_FILE.test(file)).map((file) => describe(file, file, [file]));
  return [...single, ...folders.flatMap(listExamples)];
}

function entriesOf(folder) {
  const entries = readdirSync(join(root, 'examples', folder), { withFileTypes: true });
  return {
    files: entries.filter((entry) => entry.isFile()).map(({ name }) => folder + name),
    folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => `${folder}${name}/`),
  };
}

function filesUnder(folder) {
  const { files, folders } = entriesOf(folder);
  return [...files, ...folders.flatMap(filesUnder)];
}

function describe(label, path, files) {
  const firstComment = /^\/[/*]+\s*(.*?)\s*(?:\*\/)?$/m.exec(readFileSync(join(root, 'examples', path), 'utf8'));
  return { label, detail: firstComment?.[1], path, files };
}
