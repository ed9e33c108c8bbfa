import { folderOf, joinPath, nameOf } from '../../text/paths';
import type { FileReader, SourceFile } from '../../text/source';
import { stemOf } from './neighbourhood';
import { isSketchTab, outlineOf } from './outline';

const MOST_TABS = 100;

/**
 * The tabs of the sketch that `open` belongs to, in the order that Arduino joins them. People also keep unrelated
 * sketches in one folder; there, only the tabs that the sketch uses belong to it.
 */
export async function tabsOf(open: SourceFile, files: FileReader): Promise<SourceFile[]> {
  const folder = folderOf(open.path);
  const paths = (await files.list(folder))
    .filter(({ name, isFolder }) => !isFolder && isSketchTab(name) && !name.startsWith('.'))
    .map(({ name }) => joinPath(folder, name))
    .filter((path) => nameOf(path) !== nameOf(open.path));
  const read = await Promise.all(
    paths
      .sort()
      .slice(0, MOST_TABS)
      .map((path) => files.read(path)),
  );
  const all = [open, ...read.filter((tab) => tab !== undefined)];
  if (all.length === 1) return all;
  all.sort((a, b) => (a.path.toLowerCase() < b.path.toLowerCase() ? -1 : 1));

  const defines = (tab: SourceFile, name: string): boolean => outlineOf(tab).functions.has(name);
  const isNamesake = (tab: SourceFile): boolean => stemOf(tab.path) === nameOf(folder).toLowerCase();
  const starters = all.filter((tab) => defines(tab, 'setup') || defines(tab, 'main'));
  const starter = starters.includes(open)
    ? open
    : (starters.find((tab) => uses(tab, open)) ??
      starters.find(isNamesake) ??
      (starters.length === 1 ? starters[0] : open));
  const others = all.filter((tab) => !starters.includes(tab) && tab !== starter);
  const rivals = defines(starter, 'loop') ? others.filter((tab) => defines(tab, 'loop')) : [];
  if (rivals.includes(open)) return [open];
  const mixed = starters.length + rivals.length > 1 && !isNamesake(starter);
  const chosen = new Set([starter, open]);
  for (const user of chosen) {
    for (const tab of others) {
      if (!rivals.includes(tab) && (!mixed || defines(tab, 'loop') || uses(user, tab))) chosen.add(tab);
    }
  }
  const tabs = all.filter((tab) => chosen.has(tab));
  const first = tabs.find(isNamesake) ?? starter;
  return [first, ...tabs.filter((tab) => tab !== first)];
}

function uses(user: SourceFile, tab: SourceFile): boolean {
  const { words, functions } = outlineOf(user);
  return [...outlineOf(tab).functions].some((name) => words.has(name) && !functions.has(name));
}
