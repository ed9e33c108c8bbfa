/**
 * Keeps compiled programs from one analysis to the next. An edit within a function's body drops only that function's
 * code. Any other edit may change a type, a constant or a name's meaning anywhere, so the program starts afresh.
 */
import { Shared } from '../board/copy';
import type { Declaration, FunctionDeclaration, LiteralByte, Node, TopLevel, TranslationUnit } from '../c/ast';
import { isSameTarget } from '../targets/detect';
import type { SourceFile, Span } from '../text/source';
import { ENVIRONMENT } from './environment';
import { type CompileOptions, Program } from './language/program';

const MOST_PROGRAMS = 4;
/** Dropped code leaves its numbers used up, so a program starts afresh once in a while. */
const MOST_REPLACEMENTS = 500;

/** A top-level declaration that compiled code can point to, wherever edits move its text. */
class MovingTop extends Shared implements TopLevel {
  constructor(public current: TopLevel) {
    super();
  }

  get declarations(): Declaration[] {
    return this.current.declarations;
  }

  spanOf(node: Node): Span {
    return this.current.spanOf(node);
  }

  spanOfByte(byte: LiteralByte): Span {
    return this.current.spanOfByte(byte);
  }
}

interface Kept {
  program: Program;
  /** For each unit, its declarations. */
  tops: MovingTop[][];
  settings: string;
  replacements: number;
}

/** The one that was used last comes last. */
const kept = new Map<string, Kept>();

export function programFor(
  units: readonly TranslationUnit[],
  sources: ReadonlyMap<string, SourceFile>,
  options: CompileOptions,
): Program {
  const key = `${options.intercepts} ${JSON.stringify([...(options.foreseen ?? [])])} ${units[0].path}`;
  const languages = units.map(({ path, macros }) => [path, macros.has('__cplusplus')]);
  const settings = JSON.stringify([[...options.assumed], [...options.delays], [...options.driver], languages]);
  let entry = kept.get(key);
  kept.delete(key);
  const fits = entry?.settings === settings && isSameTarget(entry.program.target, options.target);
  if (!entry || !fits || !update(entry, units, sources)) {
    const tops = units.map(({ items }) => items.map((item) => new MovingTop(item)));
    entry = { program: new Program(ENVIRONMENT, options, sources), tops, settings, replacements: 0 };
    entry.program.declare(units.map((unit, index) => ({ ...unit, items: tops[index] })));
  }
  kept.set(key, entry);
  if (kept.size > MOST_PROGRAMS) kept.delete(kept.keys().next().value!);
  return entry.program;
}

/** For a program that a limit has broken off in the middle of compiling. */
export function forgetProgram(program: Program): void {
  for (const [key, entry] of kept) if (entry.program === program) kept.delete(key);
}

/** Brings the program up to the new text. False if more than the bodies of functions has changed. */
function update(entry: Kept, units: readonly TranslationUnit[], sources: ReadonlyMap<string, SourceFile>): boolean {
  const { program, tops } = entry;
  if (program.sources === sources) return true;
  for (const [index, { items }] of units.entries()) {
    if (items.length !== tops[index].length) return false;
    for (const [place, item] of items.entries()) {
      const top = tops[index][place];
      if (item.declarations !== top.declarations && !replaceBody(entry, top, item)) return false;
      top.current = item;
    }
  }
  program.noteEdit(sources);
  return true;
}

function definitionIn({ declarations }: TopLevel): FunctionDeclaration | undefined {
  const [first] = declarations;
  return declarations.length === 1 && first.kind === 'function' && first.body ? first : undefined;
}

/** All that callers depend on. */
function headOf(declaration: FunctionDeclaration): string {
  const head = { ...declaration, to: 0, body: undefined, memberInitializers: [] };
  return JSON.stringify(head, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
}

function replaceBody(entry: Kept, top: MovingTop, item: TopLevel): boolean {
  const { program } = entry;
  const [before, after] = [definitionIn(top), definitionIn(item)];
  if (!before || !after || headOf(before) !== headOf(after)) return false;
  if (program.hasRunFunctions || ++entry.replacements > MOST_REPLACEMENTS) return false;
  for (const source of program.functions.get(before.name) ?? [])
    if (source.home.top === top) source.declaration = after;
  for (const callable of program.callables.get(top) ?? []) {
    if (callable.declaration === before) Object.assign(callable, { declaration: after, procedure: undefined });
  }
  return true;
}
