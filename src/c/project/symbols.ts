/** What a unit defines, declares and uses: a linker's view of it. */
import type { Declaration, Expression, TopLevel } from '../ast';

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

const SETS = ['functions', 'variables', 'statics', 'declared', 'called', 'used'] as const;
const known = new WeakMap<Declaration[], Symbols>();

function empty(): Symbols {
  const sets = Object.fromEntries(SETS.map((name) => [name, new Set<string>()]));
  return { ...(sets as Omit<Symbols, 'hasInterrupt'>), hasInterrupt: false };
}

export function symbolsOf(items: readonly TopLevel[]): Symbols {
  const all = empty();
  for (const { declarations } of items) {
    let own = known.get(declarations);
    if (!own) {
      known.set(declarations, (own = empty()));
      visit(declarations, own, 'file');
    }
    for (const set of SETS) for (const name of own[set]) all[set].add(name);
    all.hasInterrupt ||= own.hasInterrupt;
  }
  return all;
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
