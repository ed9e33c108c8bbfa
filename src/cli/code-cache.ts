/**
 * The build saves V8's bytecode beside the bundle, so that a run need not compile it again. A run only reads that file,
 * and does without it if it was made by another Node or from other text.
 */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Runs a CommonJS bundle that exports nothing. True if its bytecode came from the cache. */
export function runBundle(path: string): boolean {
  const source = readFileSync(path);
  const cachedData = readBytecode(path, source);
  const script = compile(path, source, cachedData);
  script.runInThisContext()(createRequire(path), dirname(path));
  return cachedData !== undefined && !script.cachedDataRejected;
}

export function writeCodeCache(path: string): void {
  const source = readFileSync(path);
  // V8 would leave each function for its first call. The flag goes back, since the cache records the flags in force.
  setFlagsFromString('--no-lazy');
  const script = compile(path, source, undefined);
  setFlagsFromString('--lazy');
  writeFileSync(cachePathOf(path), Buffer.concat([headerOf(source), script.createCachedData()]));
}

function readBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cachePathOf(path));
    const header = headerOf(source);
    return header.equals(cache.subarray(0, header.length)) ? cache.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}

/** V8 checks its version and its flags, but not the build of Node, and of the source only the length. */
function headerOf(source: Buffer): Buffer {
  const node = [process.version, process.platform, process.arch, statSync(process.execPath).size];
  return Buffer.concat([Buffer.from(`${node.join(' ')} ${source.length}\n`), source]);
}

function compile(path: string, source: Buffer, cachedData: Buffer | undefined): Script {
  return new Script(`(function (require, __dirname) {${source.toString()}\n})`, { filename: path, cachedData });
}

function cachePathOf(path: string): string {
  return `${path}.cache`;
}
