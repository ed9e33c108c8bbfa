import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Analysis, analyze } from '../../src/analyze';
import type { TranslationUnit } from '../../src/c/ast';
import { readUnit } from '../../src/c/unit';
import { reportOf } from '../../src/service/report';
import { type FileReader, sourceFromText, type Span } from '../../src/text/source';

/** Files under `/`, by path. `asked` collects the paths that were read. */
export function memoryFiles(texts: Record<string, string>, asked: string[] = []): FileReader {
  return {
    async read(path) {
      if (!Object.hasOwn(texts, path)) return undefined;
      asked.push(path);
      return sourceFromText(path, texts[path]);
    },
    async list(folder) {
      const prefix = folder.replace(/\/?$/, '/');
      const below = Object.keys(texts).filter((path) => path.startsWith(prefix));
      const entries = new Map(
        below.map((path) => path.slice(prefix.length).split('/')).map((parts) => [parts[0], parts.length > 1]),
      );
      return [...entries].map(([name, isFolder]) => ({ name, isFolder }));
    },
  };
}

export function unitOf(text: string, path = '/p/a.cpp', others: Record<string, string> = {}) {
  return readUnit([sourceFromText(path, text)], { files: memoryFiles(others) });
}

export function analysisOf(text: string, path = '/p/a.c', others: Record<string, string> = {}) {
  return analyze(sourceFromText(path, text), { files: memoryFiles(others) });
}

export function reportFor(analysis: Analysis) {
  return reportOf(analysis, {}, (path) => path);
}

export function textAt({ sources }: Pick<TranslationUnit, 'sources'>, { file, start, end }: Span) {
  return sources.find(({ path }) => path === file)!.text.slice(start, end);
}

/** Every C file and sketch among the examples, by its path below that folder. */
export function exampleFiles(): Record<string, string> {
  const folder = join(__dirname, '../../examples');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(?:[ch]|cpp|ino)$/.test(name),
  );
  return Object.fromEntries(
    names.map((name) => [`/${name.replaceAll('\\', '/')}`, readFileSync(join(folder, name), 'utf8')]),
  );
}
