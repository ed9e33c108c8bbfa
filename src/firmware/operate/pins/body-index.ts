/** The parts of one function, by name, and the way up from each. It is kept, since trees outlive an edit. */
import type { Expression, FunctionDeclaration, Statement, VariableDeclaration } from '../../../c/ast';
import { addTo, type Home, plainName } from './outline';

export type Part = Expression | Statement | VariableDeclaration;
export type Of<Kind extends Part['kind']> = Extract<Part, { kind: Kind }>;

/** The variable or member that an expression is, or is an element of. */
export function holderOf(node: Expression): Of<'name' | 'member'> | undefined {
  if (node.kind === 'index') return holderOf(node.array);
  if (node.kind === 'unary' && node.operator === '*') return holderOf(node.operand);
  return node.kind === 'name' || node.kind === 'member' ? node : undefined;
}

/** Without the object or the class. */
export function calleeOf({ callee }: Of<'call'>): string {
  return callee.kind === 'name' || callee.kind === 'member' ? plainName(callee.name) : '';
}

export class BodyIndex {
  readonly parents = new Map<Part, Part>();
  /** Names and members. */
  readonly uses = new Map<string, Of<'name' | 'member'>[]>();
  readonly calls = new Map<string, Of<'call'>[]>();
  readonly stores = new Map<string, Of<'assign' | 'update'>[]>();
  readonly locals = new Map<string, VariableDeclaration[]>();
  readonly dereferences: Expression[] = [];
  readonly creations: Of<'new'>[] = [];
  readonly results: Expression[] = [];

  constructor(routine: FunctionDeclaration | undefined) {
    this.visit(routine?.body, undefined);
  }

  /** The declaration that a name at that place refers to, going by their order alone. */
  localAt(name: string, { from }: Part): VariableDeclaration | undefined {
    return this.locals.get(name)?.findLast(({ nameToken }) => nameToken <= from);
  }

  /** The innermost first. */
  around(node: Part): Part[] {
    const parts: Part[] = [];
    for (let part = this.parents.get(node); part; part = this.parents.get(part)) parts.push(part);
    return parts;
  }

  private visit(value: unknown, parent: Part | undefined): void {
    if (typeof value !== 'object' || value === null) return;
    const node = value as Part;
    const isPart = 'from' in node;
    if (isPart) {
      if (parent) this.parents.set(node, parent);
      this.note(node);
      if (['string', 'character', 'name', 'integer', 'sizeof'].includes(node.kind)) return;
    }
    for (const child of Array.isArray(value) ? value : Object.values(value)) this.visit(child, isPart ? node : parent);
  }

  private note(node: Part): void {
    if (node.kind === 'name' || node.kind === 'member') addTo(this.uses, plainName(node.name), node);
    else if (node.kind === 'call') addTo(this.calls, calleeOf(node), node);
    else if (node.kind === 'variable') addTo(this.locals, node.name, node);
    else if (node.kind === 'new') this.creations.push(node);
    else if (node.kind === 'return' && node.value) this.results.push(node.value);
    else if (node.kind === 'unary' && node.operator === '*') this.dereferences.push(node);
    else if (node.kind === 'assign' || node.kind === 'update') {
      const holder = holderOf(node.kind === 'assign' ? node.target : node.operand);
      if (holder) addTo(this.stores, plainName(holder.name), node);
    }
  }
}

const indexes = new WeakMap<FunctionDeclaration, BodyIndex>();
const OUTSIDE_FUNCTIONS = new BodyIndex(undefined);

export function indexOf({ routine }: Home): BodyIndex {
  if (!routine) return OUTSIDE_FUNCTIONS;
  if (!indexes.has(routine)) indexes.set(routine, new BodyIndex(routine));
  return indexes.get(routine)!;
}

export function parameterIndex({ routine }: Home, name: string): number {
  return routine?.type.parameters.findIndex((parameter) => parameter.name === name) ?? -1;
}

/** Whether the name belongs to the function. */
export function isLocal(home: Home, name: string): boolean {
  return indexOf(home).locals.has(name) || parameterIndex(home, name) >= 0;
}
