/** Paths in the core are plain strings with `/`; hosts convert their own. */

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '' : path.slice(0, Math.max(slash, 1));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** `relative` may use `\`, as includes written on Windows do. */
export function joinPath(folder: string, relative: string): string {
  const parts = folder === '' ? [] : folder.replace(/\/$/, '').split('/');
  for (const part of relative.split(/[\\/]/)) {
    if (part === '' || part === '.') continue;
    if (part !== '..' || parts.length === 0 || parts.at(-1) === '..') parts.push(part);
    else if (parts.at(-1) !== '') parts.pop();
  }
  return parts.length === 1 && parts[0] === '' ? '/' : parts.join('/');
}
