/** The disk, as the core sees it: absolute paths with `/`. */
import { closeSync, type Dirent, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import nodePath, { type PlatformPath } from 'node:path';
import type { PathNamer } from '../service/report';
import { decodeSource } from '../text/encoding';
import { LIMITS } from '../text/limits';
import type { FileReader, FolderEntry, SourceFile } from '../text/source';
import { CallError } from './command';

/** Enough to pass the limit on characters in any encoding, which the readers then report. */
const MOST_BYTES = (LIMITS.fileCharacters + 4) * 4;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function fileError(verb: string, path: string, error: unknown): CallError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new CallError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
}

export function corePath(typed: string, platform: PlatformPath = nodePath): string {
  return platform.resolve(typed).replaceAll(platform.sep, '/');
}

/** Spells a file as the user did, and any other file the same way: absolute, or from the current folder. */
export function pathNamer(typed: string, platform: PlatformPath = nodePath): PathNamer {
  const own = corePath(typed, platform);
  return (path) =>
    path === own ? typed : platform.isAbsolute(typed) ? platform.resolve(path) : platform.relative('', path);
}

/** Only a regular file is opened: a device or a pipe might never end. */
function readBytes(path: string): Uint8Array {
  const kind = statSync(path);
  if (!kind.isFile()) throw new Error(kind.isDirectory() ? REASONS.EISDIR : 'it is not a regular file');
  const file = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(Math.min(fstatSync(file).size, MOST_BYTES));
    let filled = 0;
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
      count = readSync(file, bytes, filled, bytes.length - filled, filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(file);
  }
}

/** A file that the user named, and so must be there. */
export function readSource(typed: string): SourceFile {
  try {
    return decodeSource(corePath(typed), readBytes(typed));
  } catch (error) {
    throw fileError('read', typed, error);
  }
}

function listFolder(folder: string): FolderEntry[] {
  // On Windows, "C:" alone means that drive's current folder.
  const entries = orElse(() => readdirSync(`${folder || '.'}/`, { withFileTypes: true }), []);
  const isFolder = (entry: Dirent): boolean =>
    entry.isSymbolicLink()
      ? orElse(() => statSync(`${folder}/${entry.name}`).isDirectory(), false)
      : entry.isDirectory();
  return entries.map((entry) => ({ name: entry.name, isFolder: isFolder(entry) }));
}

/** Reads each file and folder once, so that the analyses of one call all see the same text. */
export class DiskFiles implements FileReader {
  private readonly sources = new Map<string, SourceFile | undefined>();
  private readonly folders = new Map<string, FolderEntry[]>();

  async read(path: string): Promise<SourceFile | undefined> {
    if (!this.sources.has(path))
      this.sources.set(
        path,
        orElse(() => decodeSource(path, readBytes(path)), undefined),
      );
    return this.sources.get(path);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    if (!this.folders.has(folder)) this.folders.set(folder, listFolder(folder));
    return this.folders.get(folder)!;
  }

  /** From now on, this text stands for the file. */
  replace(source: SourceFile): void {
    this.sources.set(source.path, source);
  }
}

function orElse<Result>(action: () => Result, fallback: Result): Result {
  try {
    return action();
  } catch {
    return fallback;
  }
}
