/**
 * The build saves V8's bytecode beside the bundle, so that a run need not compile it again. A run only reads that file,
 * and does without it if it was made by another Node or from other text.
 */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Bundle<Exports> {
  exports: Exports;
  /** Whether its bytecode came from the cache. */
  wasCached: boolean;
  /** Saves the bytecode of the functions that have run by now. That of the others would only slow each start. */
  saveBytecode(): void;
}

/** Loads a CommonJS bundle. */
export function loadBundle<Exports>(path: string): Bundle<Exports> {
  const source = readFileSync(path);
  const cachePath = `${path}.cache`;
  const header = headerOf(source);
  const cachedData = readBytecode(cachePath, header, source);
  const wrapped = `(function (module, require, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename: path, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(path), dirname(path));
  return {
    exports: module.exports,
    wasCached: cachedData !== undefined && !script.cachedDataRejected,
    saveBytecode: () => writeFileSync(cachePath, Buffer.concat([header, source, script.createCachedData()])),
  };
}

/** V8 checks its version and its flags, but not the build of Node, and of the source only the length. */
function readBytecode(cachePath: string, header: Buffer, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    const end = header.length + source.length;
    const fits = header.equals(cache.subarray(0, header.length)) && source.equals(cache.subarray(header.length, end));
    return fits ? cache.subarray(end) : undefined;
  } catch {
    return undefined;
  }
}

function headerOf(source: Buffer): Buffer {
  const node = [process.version, process.platform, process.arch, statSync(process.execPath).size];
  return Buffer.from(`${node.join(' ')} ${source.length}\n`);
}
