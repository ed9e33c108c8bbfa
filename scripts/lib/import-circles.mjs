// An ESLint rule: files that import each other in a circle must be in one folder.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** By path. Each entry has its file's time, because ESLint lives on in an editor while files change. */
const cache = new Map();

/** The TypeScript file that a relative import names. */
function fileOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const base = resolve(dirname(importer), specifier);
  return [`${base}.ts`, join(base, 'index.ts')].find(existsSync);
}

/** Imports of every form: of values or types, re-exports, and `import()`. */
function importsIn(path, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName, pos }) => ({ file: fileOf(path, fileName), offset: pos }))
    .filter(({ file }) => file !== undefined);
}

function importsOnDisk(path) {
  const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (cache.get(path)?.changed !== changed) {
    cache.set(path, { changed, imports: importsIn(path, readFileSync(path, 'utf8')) });
  }
  return cache.get(path).imports;
}

/** The shortest chain of imports from one file to another, with both ends. */
function chainBetween(start, goal) {
  // A loop over a Map also visits what is added on the way, so this search is breadth first.
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === goal) return chain;
    for (const { file } of importsOnDisk(path)) {
      if (!chains.has(file)) chains.set(file, [...chain, file]);
    }
  }
  return undefined;
}

export const noCircleAcrossFolders = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { circle: 'This import makes a circle across folders: {{circle}}.' },
  },
  create(context) {
    const { cwd, filename, sourceCode } = context;
    const nameOf = (path) => relative(cwd, path).replaceAll(sep, '/');
    return {
      Program() {
        for (const { file, offset } of importsIn(filename, sourceCode.text)) {
          // A circle that spans folders has an import that leaves one, and is reported there.
          if (dirname(file) === dirname(filename)) continue;
          const wayBack = chainBetween(file, filename);
          if (!wayBack) continue;
          const circle = [filename, ...wayBack].map(nameOf).join(' → ');
          context.report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'circle', data: { circle } });
        }
      },
    };
  },
};
