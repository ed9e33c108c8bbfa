/** Tree-sitter's C++ grammar, loaded on first use. No tree outlives the call that made it. */
import type { Parser, TreeCursor } from '@vscode/tree-sitter-wasm';
import { LIMITS, LimitError } from '../text/limits';
import { Cache } from './cache';

export type WasmFile = 'tree-sitter.wasm' | 'tree-sitter-cpp.wasm';

/** A named node of the grammar, over words `from` up to `to`. */
export interface Shape {
  type: string;
  from: number;
  to: number;
  children: Shape[];
}

/** The text around a fragment, and the named children to go down by to reach it. */
const SETTINGS = {
  expression: { before: 'int f(){return ', after: ';}', path: [0, 2, 0, 0] },
  declarator: { before: 'extern int ', after: ';', path: [0, 2] },
};
/** `a | b | c` nests once an operator, so a chain may go deeper than brackets. */
const DEEPEST = LIMITS.nesting * 5;
const MOST_WORDS = 50_000;

const shapes = new Cache<Shape | null>(500_000);
let readWasm: ((file: WasmFile) => Promise<Uint8Array>) | undefined;
let loading: Promise<void> | undefined;
let parser: Parser | undefined;

/** Hosts say how to get the two files. Nothing is loaded yet. */
export function useWasm(read: (file: WasmFile) => Promise<Uint8Array>): void {
  readWasm = read;
}

export function loadParser(): Promise<void> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(): Promise<void> {
  if (!readWasm) throw new Error('The C parser has no WebAssembly files: call useWasm first.');
  const [imported, wasmBinary, grammar] = await Promise.all([
    import('@vscode/tree-sitter-wasm'),
    readWasm('tree-sitter.wasm'),
    readWasm('tree-sitter-cpp.wasm'),
  ]);
  // The package is UMD, whose exports some loaders put under `default`.
  const library = imported.default ?? imported;
  const options = { wasmBinary, locateFile: (file: string): string => file };
  await library.Parser.init(options);
  const language = await library.Language.load(grammar);
  parser = new library.Parser().setLanguage(language);
}

/**
 * Parses words in which names and literals are already placeholders. Few such shapes exist, so most are cached, and
 * typing within a name or a literal parses nothing. Undefined if the words do not parse.
 */
export function parseShape(as: keyof typeof SETTINGS, words: string[]): Shape | undefined {
  if (words.length > MOST_WORDS) throw new LimitError(`This expression has more than ${MOST_WORDS} parts.`);
  const { before, after, path } = SETTINGS[as];
  const text = before + words.join(' ') + after;
  let shape = shapes.get(text);
  if (shape === undefined) {
    const wordAt = new Int32Array(text.length + 1);
    let offset = before.length;
    words.forEach((word, index) => wordAt.fill(index, offset, (offset += word.length + 1)));
    shape = parse(text, path, wordAt);
    if (shape?.from !== 0 || shape.to !== words.length) shape = null;
    shapes.set(text, shape, text.length);
  }
  return shape ?? undefined;
}

function parse(text: string, path: number[], wordAt: Int32Array): Shape | null {
  const tree = parser?.parse(text);
  if (!tree) throw new Error('The C parser is not loaded.');
  let cursor: TreeCursor | undefined;
  try {
    if (tree.rootNode.hasError) return null;
    cursor = path
      .reduce<typeof tree.rootNode | null>((node, at) => node?.namedChild(at) ?? null, tree.rootNode)
      ?.walk();
    return cursor ? copy(cursor, wordAt, 0) : null;
  } finally {
    cursor?.delete();
    tree.delete();
  }
}

function copy(cursor: TreeCursor, wordAt: Int32Array, depth: number): Shape {
  if (depth > DEEPEST) throw new LimitError(`This expression chains more than ${DEEPEST} operators.`);
  const [from, to] = [wordAt[cursor.startIndex], wordAt[cursor.endIndex - 1] + 1];
  const shape: Shape = { type: cursor.nodeType, from, to, children: [] };
  if (to - from > 1 && cursor.gotoFirstChild()) {
    do if (cursor.nodeIsNamed) shape.children.push(copy(cursor, wordAt, depth + 1));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return shape;
}
