/** What a unit defines, declares and uses: a linker's view of it. */
import type { Declaration, Expression, TranslationUnit } from '../ast';

export interface Symbols {
  /** Without their class or namespace. Statics are left out. */
  functions: Set<string>;
  variables: Set<string>;
  statics: Set<string>;
  /** By a prototype or `extern`. */
  declared: Set<string>;
  called: Set<string>;
  used: Set<string>;
  hasInterrupt: boolean;
}

/** A unit's symbols, and those of each file that it has read. */
interface UnitSymbols {
  all: Symbols;
  byFile: Map<string, Symbols>;
}

const SETS = ['functions', 'variables', 'statics', 'declared', 'called', 'used'] as const;
const ofDeclarations = new WeakMap<Declaration[], Symbols>();
const ofUnits = new WeakMap<TranslationUnit, UnitSymbols>();

export function symbolsOf(unit: TranslationUnit): Symbols {
  return unitSymbols(unit).all;
}

/** The symbols that a unit has from files other than `paths`. */
export function symbolsOutside(unit: TranslationUnit, paths: ReadonlySet<string>): Symbols {
  const outside = empty();
  for (const [path, symbols] of unitSymbols(unit).byFile) if (!paths.has(path)) addAll(outside, symbols);
  return outside;
}

function unitSymbols(unit: TranslationUnit): UnitSymbols {
  const known = ofUnits.get(unit);
  if (known) return known;
  const byFile = new Map<string, Symbols>();
  for (const item of unit.items) {
    const { file } = item.spanOf({ from: 0, to: 1 });
    const symbols = byFile.get(file) ?? empty();
    byFile.set(file, symbols);
    addAll(symbols, declarationSymbols(item.declarations));
  }
  const all = empty();
  for (const symbols of byFile.values()) addAll(all, symbols);
  ofUnits.set(unit, { all, byFile });
  return { all, byFile };
}

function declarationSymbols(declarations: Declaration[]): Symbols {
  const known = ofDeclarations.get(declarations);
  if (known) return known;
  const symbols = empty();
  visit(declarations, symbols, 'file');
  ofDeclarations.set(declarations, symbols);
  return symbols;
}

function empty(): Symbols {
  return {
    functions: new Set(),
    variables: new Set(),
    statics: new Set(),
    declared: new Set(),
    called: new Set(),
    used: new Set(),
    hasInterrupt: false,
  };
}

function addAll(target: Symbols, added: Symbols): void {
  for (const set of SETS) for (const name of added[set]) target[set].add(name);
  target.hasInterrupt ||= added.hasInterrupt;
}

const bare = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

function visit(part: unknown, symbols: Symbols, place: 'file' | 'member' | 'local'): void {
  if (typeof part !== 'object' || part === null) return;
  if (Array.isArray(part)) return part.forEach((child) => visit(child, symbols, place));
  const node = part as Declaration | Expression | { kind: 'record' };
  let inner = place;
  if (node.kind === 'integer' || node.kind === 'string' || node.kind === 'character') return;
  if (node.kind === 'name' || node.kind === 'member') symbols.used.add(bare(node.name));
  else if (node.kind === 'call' && node.callee.kind === 'name') symbols.called.add(node.callee.name);
  else if (node.kind === 'record') inner = 'member';
  else if (node.kind === 'variable') {
    if (node.storage === 'extern' && !node.initializer) symbols.declared.add(node.name);
    else if (place === 'file') symbols[node.storage === 'static' ? 'statics' : 'variables'].add(bare(node.name));
  } else if (node.kind === 'function' && 'name' in node) {
    const own = node.static || place === 'member';
    symbols[!node.body ? 'declared' : own ? 'statics' : 'functions'].add(bare(node.name));
    symbols.hasInterrupt ||= node.interrupt !== undefined || (node.body !== undefined && /Handler$/.test(node.name));
    inner = 'local';
  }
  for (const child of Object.values(node)) visit(child, symbols, inner);
}
