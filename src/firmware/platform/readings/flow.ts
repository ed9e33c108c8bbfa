/**
 * Follows a reading through variables, parameters and results, for all its values at once, to the branches that it
 * decides. That also finds the branches that no run has taken. Not followed: pointers, and tables that are filled at run time.
 */
import type { Expression, Statement, TopLevel } from '../../../c/ast';
import { summaryOf, type Syntax, walk } from '../../language/syntax';
import { isCalledIn, nameIn, type Outline, type OwnFunction } from './outline';
import { Pass } from './pass';
import type { Source, Written } from './scope';
import type { Term } from './terms';

/** Code that runs for some values of the reading. */
export interface Branch {
  /** Nonzero for those values. */
  when: Term;
  own: OwnFunction;
  /** What the code is tested by. The `else` of a chain has nothing. */
  test: Expression | undefined;
  code: readonly Syntax[];
  /** The first thing that the code returns or assigns, and its value if that is a number. */
  result: (Written & { value: number | undefined; isCounter: boolean }) | undefined;
}

type Call = Extract<Expression, { kind: 'call' }>;

const MOST_FUNCTIONS = 48;

export class Flow {
  readonly branches: Branch[] = [];
  /** The constants that the reading is tested to be equal to, or with `!=` not to be. */
  readonly equals: (Written & { value: number; isDenied: boolean })[] = [];
  /** The variables that it is tested to be equal to, or not to be. */
  readonly rivals = new Set<string>();
  /** The variables and functions that it passes through. */
  readonly names = new Set<string>();
  /** The functions without a body that it is handed to. */
  readonly receivers = new Set<string>();
  /** Whether it is stored or returned, or decides something. */
  isKept = false;
  /** Whether it is scaled or shown, as a measurement is. */
  isMeasured = false;
  statements = 0;
  private functions = 0;
  private readonly globals = new Set<string>();
  private readonly returning = new Set<OwnFunction>();

  /** `isSameRead` says whether a call of a function that returns the reading is one of those that read this input. */
  constructor(
    readonly outline: Outline,
    private readonly isSameRead: (call: Call, top: TopLevel) => boolean = () => true,
  ) {}

  /** From the reads in one function, on to its callers and to the functions that use what it stores. */
  follow(own: OwnFunction, source: Source | undefined, given: ReadonlyMap<string, Term> = new Map()): void {
    const result = this.through(own, source, given);
    if (!result || this.returning.has(own)) return;
    this.returning.add(own);
    this.names.add(own.name);
    for (const caller of this.outline.functions.filter((each) => isCalledIn(each, own.name))) {
      const isRead = (node: Expression): boolean =>
        node.kind === 'call' && nameIn(node) === own.name && this.isSameRead(node, caller.top);
      this.follow(caller, (node) => (isRead(node) ? result : undefined));
    }
  }

  /** Gives the function's result, if that depends on the reading. */
  through(
    own: OwnFunction,
    source: Source | undefined,
    given: ReadonlyMap<string, Term | undefined>,
  ): Term | undefined {
    if (++this.functions > MOST_FUNCTIONS) return undefined;
    const pass = new Pass(this, own, source);
    for (const [name, term] of given) pass.known.set(name, term);
    pass.run(own.body);
    for (const [name, term] of pass.stored) {
      if (this.globals.has(name)) continue;
      this.globals.add(name);
      for (const other of this.outline.functions) {
        const isSibling = other.top === own.top || other.declaration.name !== other.name;
        const mayUse = isSibling ? mentions(other.body, name) : summaryOf(other.body).mentions.has(name);
        if (other !== own && mayUse) this.follow(other, undefined, new Map([[name, term]]));
      }
    }
    return pass.result;
  }
}

const namesOfBodies = new WeakMap<Statement, Set<string>>();

/** Also as a member. */
function mentions(body: Statement, name: string): boolean {
  if (!namesOfBodies.has(body)) {
    const names = new Set<string>();
    walk(body, (node) => (node.kind === 'name' || node.kind === 'member') && names.add(node.name));
    namesOfBodies.set(body, names);
  }
  return namesOfBodies.get(body)!.has(name);
}
