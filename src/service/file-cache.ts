import { folderOf, joinPath, nameOf } from '../text/paths';
import type { FileReader, FolderEntry, SourceFile } from '../text/source';

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** Keeps what the editor served, so that a keystroke costs no round trip for the files that did not change. */
export class FileCache {
  private readonly files = new Map<string, Promise<SourceFile | undefined>>();
  private readonly folders = new Map<string, Promise<FolderEntry[]>>();

  constructor(private readonly origin: FileReader) {}

  /** Forgets a file's text, or a folder's listing. */
  invalidate(path: string): void {
    this.files.delete(path);
    this.folders.delete(path);
  }

  /** Forgets all but `paths`. */
  retain(paths: ReadonlySet<string>): void {
    for (const path of [...this.files.keys(), ...this.folders.keys()]) if (!paths.has(path)) this.invalidate(path);
  }

  /** A reader for one analysis. It sees only the trees under `roots`, and adds what it depends on to `used`. */
  reader(roots: string[], used: Set<string>): FileReader {
    const entries = (folder: string): Promise<FolderEntry[]> => {
      used.add(folder);
      return cached(this.folders, folder, () => this.origin.list(folder));
    };
    // Only a path spelled as its folders list it exists: where case is ignored, one file would have two names.
    const exists = async (path: string, isFolder: boolean): Promise<boolean> => {
      if (roots.includes(path)) return isFolder;
      if (!roots.some((root) => isInside(root, path)) || !(await exists(folderOf(path), true))) return false;
      const name = nameOf(path);
      return (await entries(folderOf(path))).some((entry) => entry.name === name && entry.isFolder === isFolder);
    };
    return {
      read: async (asked) => {
        const path = withoutDots(asked);
        if (!(await exists(path, false))) return undefined;
        used.add(path);
        return cached(this.files, path, () => this.origin.read(path));
      },
      list: async (asked) => {
        const folder = withoutDots(asked);
        return (await exists(folder, true)) ? entries(folder) : [];
      },
    };
  }
}

function withoutDots(path: string): string {
  return joinPath(path.startsWith('/') ? '/' : '', path);
}

function cached<Value>(store: Map<string, Value>, key: string, load: () => Value): Value {
  if (!store.has(key)) store.set(key, load());
  return store.get(key)!;
}
