import type { Declaration, FunctionDeclaration, Node, TemplateParameter, TopLevel } from '../../c/ast';
import { LimitError, LIMITS } from '../../text/limits';
import type { SourceFile } from '../../text/source';
import type { Machine } from '../machine/machine';
import type { Environment } from './environment';
import type { Callable } from './functions';
import { Origin, type Placement } from './origin';
import { type RecordType, type Type, VOID } from './types';
import { type Lineage, type Place, Unsupported, type Value } from './value';

export interface Variable extends Lineage {
  name: string;
  type: Type;
  /** A local's offset from the frame pointer, or a static's address. */
  at: number;
  storage: 'local' | 'global' | 'static-local';
  /** The frame that a local belongs to. */
  frame?: Frame;
  constant?: number;
  place?: Place;
}

/** What a name stands for. Entries are worked out on first use, since most of a program never runs. */
export type Entry = { variable: Variable } | { value: (context: Context) => Value };

export interface Template {
  parameters: TemplateParameter[];
  declaration: Declaration;
  home: Home;
  instances: Map<string, RecordType>;
}

/** A map that costs nothing while it is empty, as those of most blocks are. */
export class Names<Meaning> {
  private map: Map<string, Meaning> | undefined;

  get(name: string): Meaning | undefined {
    return this.map?.get(name);
  }

  set(name: string, meaning: Meaning): void {
    (this.map ??= new Map()).set(name, meaning);
  }
}

export class Scope {
  readonly values = new Names<() => Entry>();
  readonly types = new Names<() => Type>();
  /** Namespaces opened by `using`, each with its `::`. */
  readonly opened: string[] = [];
  hasDestructors = false;

  constructor(readonly parent?: Scope) {}
}

/** Where a declaration stands. */
export interface Home {
  scope: Scope;
  /** The scope of its translation unit. */
  unit: Scope;
  top: TopLevel;
  /** With its `::`, or empty. */
  namespace: string;
}

export interface FunctionSource {
  declaration: FunctionDeclaration;
  home: Home;
  template?: TemplateParameter[];
  instances?: Map<string, Callable>;
}

export type Destroy = (address: number) => void;

/** What all translation units share. */
export class Program {
  readonly globals = new Scope();
  /** By qualified name: definitions and prototypes alike. */
  readonly functions = new Map<string, FunctionSource[]>();
  readonly templates = new Map<string, Template>();
  readonly records = new Map<string, RecordType>();
  readonly functionAt = new Map<number, Callable>();
  /** For each object that has virtual methods, and each of its bases: the class and the address of the whole. */
  readonly classAt = new Map<number, { record: RecordType; address: number }>();
  /** The objects that have a destructor yet to run: those from `new`, and locals in the order in which they were made. */
  readonly destructorAt = new Map<number, Destroy>();
  readonly alive: { address: number; destroy: Destroy }[] = [];
  /** Global objects to construct before the program starts, in order. */
  readonly startUp: (() => void)[] = [];
  /** How deep declarations are being worked out within one another. */
  depth = 0;

  constructor(
    readonly m: Machine,
    readonly env: Environment,
    readonly sources: ReadonlyMap<string, SourceFile>,
  ) {}
}

/** The function being compiled. */
export interface Frame {
  name: string;
  size: number;
  returns: Type;
  owner?: RecordType;
  self?: Variable;
  /** The frame pointer when it last made a lambda. */
  capturedAt?: number;
  copies?: Copies;
}

/** What a lambda captured by value: a copy of the frame that made it. All closures of one lambda share it. */
export interface Copies {
  frame: Frame;
  address: number | undefined;
  has(name: string): boolean;
}

export interface Context extends Home {
  m: Machine;
  program: Program;
  frame: Frame;
  statement?: Placement['statement'];
  /** A register that the statement assigns to, so that reading it gives back what was written. */
  rewritten?: number;
  /** The expression whose value the statement throws away. */
  discarded?: Node;
}

export function contextAt(program: Program, home: Home, frame?: Frame): Context {
  const { scope, unit, top, namespace } = home;
  const { m } = program;
  frame ??= { name: '', size: 0, returns: VOID };
  // Every field is there from the start, so that the many copies share one shape.
  return {
    scope,
    unit,
    top,
    namespace,
    program,
    m,
    frame,
    statement: undefined,
    rewritten: undefined,
    discarded: undefined,
  };
}

export function originOf(context: Context, node: Node, name?: string, args?: readonly Value[]): Origin {
  const { top, statement, program, frame } = context;
  return new Origin({ top, statement, sources: program.sources, within: frame.name }, node, name, args);
}

/** Room in the running function's frame; gives the offset. */
export function reserve(context: Context, size: number): number {
  const offset = context.frame.size;
  context.frame.size += size;
  return offset;
}

/** Works a declaration out once, and refuses one that depends on itself. */
export function lazily<Result>(program: Program, name: string, make: () => Result): () => Result {
  let result: Result | undefined;
  let working = false;
  return () => {
    if (result !== undefined) return result;
    if (working) throw new Unsupported(`"${name}" is defined in terms of itself`);
    working = true;
    try {
      return (result = nested(program, make));
    } finally {
      working = false;
    }
  };
}

export function nested<Result>(program: Program, make: () => Result): Result {
  if (program.depth >= LIMITS.nesting) throw new LimitError(`Declarations nest more than ${LIMITS.nesting} deep.`);
  program.depth++;
  try {
    return make();
  } finally {
    program.depth--;
  }
}

/** The qualified names that `name` may stand for here, innermost first. */
export function spellings(context: Home, name: string): string[] {
  if (name.startsWith('::')) return [name.slice(2)];
  if (context.namespace === '' && context.unit.opened.length === 0) return [name];
  const names: string[] = [];
  for (let prefix = context.namespace; prefix !== ''; prefix = prefix.replace(/[^:]*::$/, ''))
    names.push(prefix + name);
  names.push(name);
  for (const prefix of context.unit.opened) names.push(prefix + name);
  return names;
}

/** Looks through the scopes from the innermost, as far as `until`. */
export function find<Found>(
  context: Home,
  name: string,
  table: (scope: Scope) => Names<Found>,
  until?: Scope,
): Found | undefined {
  const names = spellings(context, name);
  for (let scope: Scope | undefined = context.scope; scope && scope !== until; scope = scope.parent) {
    for (const each of names) {
      const found = table(scope).get(each);
      if (found) return found;
    }
  }
  return undefined;
}

/** Splits `A::B::c` into `A::B` and `c`. */
export function splitName(name: string): [qualifier: string, last: string] {
  const at = name.lastIndexOf('::', name.includes('operator') ? name.indexOf('operator') : undefined);
  return at < 0 ? ['', name] : [name.slice(0, at), name.slice(at + 2)];
}
