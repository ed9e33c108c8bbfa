/** The files that `lint` was pointed at. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isScript } from '../analyze';
import { looksLikeLcdCode } from '../c/sniff';
import type { PathNamer } from '../service/report';
import type { SourceFile } from '../text/source';
import { CallError } from './command';
import { fileError, pathNamer, readSource } from './files';

const CODE = /\.(?:c|cc|cpp|cxx|ino|pde)$/i;
const HEADER = /\.(?:h|hh|hpp)$/i;

export interface Target {
  source: SourceFile;
  nameOf: PathNamer;
}

/** A named file always counts; one in a folder, if it looks like LCD code. What cannot be read goes to `errors`. */
export function findTargets(operands: readonly string[], errors: CallError[]): Target[] {
  const targets = new Map<string, Target>();
  const visit = (path: string, named: boolean): void => {
    try {
      if (statSync(path).isDirectory()) return childrenOf(path).forEach((child) => visit(child, false));
      const source = readSource(path);
      const counts = named || isScript(source.path) || looksLikeLcdCode(source.text);
      if (counts) targets.set(realpathSync(path), { source, nameOf: pathNamer(path) });
    } catch (error) {
      errors.push(error instanceof CallError ? error : fileError('read', path, error));
    }
  };
  for (const operand of operands) visit(operand, true);
  // A header is best judged within its program, which may then cover it.
  return [...targets.values()].sort((a, b) => Number(HEADER.test(a.source.path)) - Number(HEADER.test(b.source.path)));
}

/** Links are not followed, so the walk ends. */
function childrenOf(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .filter(
      (entry) =>
        entry.isDirectory() || (entry.isFile() && [/\.lcd$/i, CODE, HEADER].some((kind) => kind.test(entry.name))),
    )
    .map(({ name }) => join(folder, name))
    .sort();
}
