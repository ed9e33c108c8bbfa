/** Everything that the command line writes to disk. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeSource } from '../text/encoding';
import type { SourceFile } from '../text/source';
import { CallError, type Terminal } from './command';
import { fileError } from './files';

/** To `--out`, if it is given, and never over a file that the result was made from. */
export function deliver(
  content: string | Uint8Array,
  out: string | undefined,
  sources: readonly SourceFile[],
  terminal: Terminal,
): void {
  if (out === undefined || out === '-') return terminal.out(content);
  if (sources.some(({ path }) => isSameFile(path, out)))
    throw new CallError(`--out would overwrite the source ${out}.`);
  try {
    fs.writeFileSync(out, content);
  } catch (error) {
    throw fileError('write', out, error);
  }
}

function isSameFile(first: string, second: string): boolean {
  try {
    const [a, b] = [first, second].map((path) => fs.statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

/** Replaces a file in one step, keeping its encoding, mode and owner, and any symbolic link to it. */
export function rewrite(original: SourceFile, text: string, name: string): void {
  let temporary: string | undefined;
  try {
    const target = fs.realpathSync(original.path);
    fs.accessSync(target, fs.constants.W_OK);
    if (!fs.readFileSync(target).equals(encodeSource(original))) {
      throw new Error('it has changed since it was read, or holds bytes that would be lost');
    }
    const { mode, uid, gid } = fs.statSync(target);
    const sibling = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
    const file = fs.openSync(sibling, 'wx', 0o600);
    temporary = sibling;
    try {
      fs.writeFileSync(file, encodeSource({ ...original, text }));
      if (process.getuid?.() === 0) fs.fchownSync(file, uid, gid);
      fs.fchmodSync(file, mode);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw fileError('fix', name, error);
  }
}
