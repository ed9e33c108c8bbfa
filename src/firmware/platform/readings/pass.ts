/** One reading of one function's text, from top to bottom, for all the values of a reading at once. */
import type { Expression, Statement } from '../../../c/ast';
import { summaryOf, type Syntax, walk } from '../../language/syntax';
import type { Branch, Flow } from './flow';
import { nameIn, type OwnFunction } from './outline';
import { Scope, type Source, type Written } from './scope';
import { applied, binary, both, constantOf, constantTerm, converted, negated, type Term, varies } from './terms';

type Of<Kind> = Extract<Syntax, { kind: Kind }>;
type Call = Of<'call'>;

const MOST_PASSES_OF_LOOP = 32;
const MOST_STATEMENTS = 4000;
const ALWAYS = constantTerm(1);

function leaves(node: Statement | undefined): boolean {
  if (node?.kind === 'block') return leaves(node.body.at(-1));
  return node?.kind === 'return' || node?.kind === 'break' || node?.kind === 'continue';
}

export class Pass extends Scope {
  result: Term | undefined = undefined;
  /** What it leaves in variables that are not its own. */
  readonly stored = new Map<string, Term>();
  /** For which values the present statement is reached. */
  private reached = ALWAYS;
  /** Where a counter starts. */
  private readonly lastConstants = new Map<string, number | undefined>();
  private readonly locals = new Set<string>();

  constructor(
    private readonly flow: Flow,
    own: OwnFunction,
    source: Source | undefined,
  ) {
    super(flow.outline, own, source);
    for (const { name = '' } of own.declaration.type.parameters) this.declare(name, undefined);
  }

  run(node: Statement): void {
    if (++this.flow.statements > MOST_STATEMENTS) return;
    switch (node.kind) {
      case 'block':
        return this.runAll(node.body);
      case 'expression':
        return void this.termOf(node.expression);
      case 'declarations':
        return this.runDeclarations(node);
      case 'if':
        return this.runIf(node);
      case 'switch':
        return this.runSwitch(node);
      case 'for':
      case 'range-for':
      case 'while':
      case 'do':
        return this.runLoop(node);
      case 'return': {
        const term = node.value && this.termOf(node.value);
        if (varies(term)) this.result ??= converted(term, this.own.declaration.type.returns);
      }
    }
  }

  protected perform(node: Expression): Term | undefined {
    if (node.kind === 'call') return this.call(node);
    if (node.kind === 'assign') return this.assign(node);
    if (node.kind !== 'conditional') return undefined;
    const test = this.termOf(node.condition);
    let chosen: Term | undefined;
    this.choose(test, node.condition, [node.then], () => (chosen = this.termOf(node.then)));
    this.choose(test && negated(test), undefined, [node.otherwise], () => this.termOf(node.otherwise));
    return varies(chosen) && !varies(test) ? chosen : undefined;
  }

  protected override noteComparison({ operator, left, right }: Of<'binary'>, first?: Term, second?: Term): void {
    if (operator !== '==' && operator !== '!=') return;
    if (varies(first)) this.noteEqual(right, second, operator === '!=');
    if (varies(second)) this.noteEqual(left, first, operator === '!=');
  }

  private noteEqual(node: Expression, term: Term | undefined, isDenied = false): void {
    const value = constantOf(term);
    if (value === undefined) this.flow.rivals.add(nameIn(node) ?? '');
    else this.flow.equals.push({ ...this.written(node), value, isDenied });
  }

  private written(node: Expression): Written {
    return this.itemOf(node) ?? { node, top: this.own.top };
  }

  private declare(name: string, term: Term | undefined): void {
    this.locals.add(name);
    this.keep(name, term);
  }

  private keep(name: string, term: Term | undefined): void {
    this.known.set(name, term);
    if (!varies(term)) return;
    this.flow.names.add(name);
    this.flow.isKept = true;
    this.flow.isMeasured ||= term.isFloat;
    if (!this.locals.has(name)) this.stored.set(name, term);
  }

  private runDeclarations({ declarations }: Of<'declarations'>): void {
    for (const each of declarations) {
      if (each.kind !== 'variable') continue;
      const { name, initializer, type } = each;
      if (initializer?.kind === 'list') this.items.set(name, this.written(initializer));
      const term = initializer && this.termOf(initializer);
      this.lastConstants.set(name, constantOf(term));
      const isSteady = varies(term) || !summaryOf(this.own.body).assigned.has(name);
      this.declare(name, term && isSteady ? converted(term, type) : undefined);
    }
  }

  private assign({ operator, target, value }: Of<'assign'>): Term | undefined {
    const name = nameIn(target) ?? '';
    const [before, given] = [this.known.get(name), this.termOf(value)];
    // A sum of readings starts at zero.
    const term = operator === '=' ? given : given && binary(operator.slice(0, -1), before ?? constantTerm(0), given);
    this.lastConstants.set(name, constantOf(term));
    // A constant that is put in its place, as a limit is, leaves it the reading on the other paths.
    if (varies(term)) this.keep(name, term);
    else if (term === undefined && varies(before)) this.keep(name, undefined);
    return term;
  }

  private call(node: Call): Term | undefined {
    const name = nameIn(node) ?? '';
    const args = node.arguments.map((argument) => this.termOf(argument));
    const callee = args.some(varies) ? this.outline.functionNamed(name) : undefined;
    if (callee && callee !== this.own) {
      const { parameters } = callee.declaration.type;
      const given = parameters.map(
        ({ name: own = '', type }, at) => [own, args[at] && converted(args[at], type)] as const,
      );
      this.flow.names.add(name);
      this.flow.isKept = true;
      return this.flow.through(callee, undefined, new Map(given));
    }
    const result = args.every((each) => each !== undefined) ? applied(name, args) : undefined;
    this.flow.isMeasured ||= name === 'map' && varies(result);
    if (result || !args.some(varies)) return result;
    const isLogged = node.callee.kind === 'member' && nameIn(node.callee.object)?.startsWith('Serial');
    this.flow.isMeasured ||= !isLogged && /print|toa$|^String$/.test(name);
    this.flow.receivers.add(name);
    return result;
  }

  /** A `return` that only some values come to is the last branch of a chain. */
  private runAll(statements: readonly Statement[]): void {
    const { reached } = this;
    for (const each of statements) {
      if (each.kind === 'return' && this.reached !== reached)
        this.choose(this.reached, undefined, [each], () => this.run(each));
      else this.run(each);
    }
  }

  /** Code that goes on to test the reading is no branch of its own. */
  private choose(when: Term | undefined, test: Expression | undefined, code: readonly Syntax[], run: () => void): void {
    const { reached, flow, own } = this;
    const count = flow.branches.length;
    if (varies(when)) this.reached = both(reached, when);
    const entered = this.reached;
    run();
    this.reached = reached;
    if (!varies(when) || flow.branches.length > count) return;
    flow.isKept = true;
    flow.branches.push({ when: entered, own, test, code, result: this.resultOf(code) });
  }

  private resultOf(code: readonly Syntax[]): Branch['result'] {
    for (const each of code) {
      if (each.kind === 'block') return this.resultOf(each.body);
      if (each.kind === 'expression' && each.expression.kind !== 'assign') continue;
      let node = each.kind === 'expression' ? each.expression : each;
      if (node.kind === 'assign' && node.operator !== '=') continue;
      if ((node.kind === 'assign' || node.kind === 'return') && node.value) node = node.value;
      if (!['name', 'integer', 'character', 'string', 'unary', 'index', 'member', 'binary'].includes(node.kind))
        continue;
      const given = node as Expression;
      const isPure = summaryOf(given).calls.size === 0 && !summaryOf(given).assigns;
      const isCounter = given.kind === 'name' && this.known.has(given.name);
      return isPure ? { ...this.written(given), value: constantOf(this.termOf(given)), isCounter } : undefined;
    }
    return undefined;
  }

  private runIf({ condition, then, otherwise }: Of<'if'>): void {
    const test = this.termOf(condition);
    this.choose(test, condition, [then], () => this.run(then));
    const rest = varies(test) && (otherwise || leaves(then)) ? negated(test) : undefined;
    if (otherwise) this.choose(rest, undefined, [otherwise], () => this.run(otherwise));
    else if (rest) this.reached = both(this.reached, rest);
  }

  private runSwitch({ value, body }: Of<'switch'>): void {
    const term = this.termOf(value);
    const starts = body.flatMap((each, at) => (each.kind === 'case' && body[at - 1]?.kind !== 'case' ? [at] : []));
    const groups = starts.map((start, index) => body.slice(start, starts[index + 1]));
    const matches = groups.map((group) => (varies(term) ? this.matching(term, group) : undefined));
    const matched = matches.reduce((all, each) => (all && each ? binary('||', all, each) : (all ?? each)), undefined);
    groups.forEach((group, index) => {
      const marks = group.filter((each) => each.kind === 'case');
      const isDefault = marks.some((each) => !each.value);
      const when = isDefault ? matched && negated(matched) : matches[index];
      this.choose(when, isDefault ? undefined : marks[0].value, group, () => this.runAll(group));
    });
  }

  private matching(term: Term, group: readonly Statement[]): Term | undefined {
    let matches: Term | undefined;
    for (const mark of group) {
      if (mark.kind !== 'case' || !mark.value) continue;
      const first = this.termOf(mark.value);
      const last = mark.last ? this.termOf(mark.last) : first;
      if (!first || !last) continue;
      this.noteEqual(mark.value, first);
      const own = both(binary('>=', term, first)!, binary('<=', term, last)!);
      matches = matches ? binary('||', matches, own) : own;
    }
    return matches;
  }

  private runLoop(node: Of<'for' | 'range-for' | 'while' | 'do'>): void {
    const { reached } = this;
    const step = node.kind === 'for' ? node.next : onlyStepIn(node.body);
    if (node.kind === 'for' && node.start) this.run(node.start);
    if (node.kind === 'for' || (node.kind === 'while' && step)) this.runCounting(node.condition, step, node.body);
    else if (node.kind === 'range-for') this.runOverTable(node);
    else {
      if (node.kind === 'while' && varies(this.termOf(node.condition))) this.flow.isKept = true;
      this.run(node.body);
      if (node.kind === 'do' && varies(this.termOf(node.condition))) this.flow.isKept = true;
    }
    // Only a `return` keeps values from what follows the loop.
    const kinds = new Set<string>();
    if (this.reached !== reached) walk(node.body, ({ kind }) => kinds.add(kind));
    if (!kinds.has('return') || kinds.has('break') || kinds.has('continue')) this.reached = reached;
  }

  private runOverTable({ name, range, body }: Of<'range-for'>): void {
    const table = this.itemOf(range);
    if (table?.node.kind !== 'list') return this.run(body);
    for (const { value } of table.node.items.slice(0, MOST_PASSES_OF_LOOP)) {
      this.items.set(name, { node: value, top: table.top });
      this.run(body);
    }
  }

  /** A loop whose first pass works with the reading is unrolled, so that it steps through its table or makes its sum. */
  private runCounting(condition: Expression | undefined, next: Expression | undefined, body: Statement): void {
    const name = (next?.kind === 'update' && nameIn(next.operand)) || '';
    const first = this.lastConstants.get(name);
    if (first === undefined) return this.run(body);
    const step = (next as Of<'update'>).operator === '++' ? 1 : -1;
    const { branches } = this.flow;
    for (let pass = 0; pass < MOST_PASSES_OF_LOOP; pass++) {
      this.known.set(name, constantTerm(first + pass * step));
      const [before, count] = [new Map(this.known), branches.length];
      const goesOn = condition && this.termOf(condition);
      if (constantOf(goesOn) === 0) break;
      if (varies(goesOn)) {
        this.choose(negated(goesOn), condition, [(next as Of<'update'>).operand], () => undefined);
        this.reached = both(this.reached, goesOn);
      }
      this.run(body);
      const hasSummed = [...this.known].some(
        ([each, term]) => varies(term) && term !== before.get(each) && isAddedTo(body, each),
      );
      // Only a table makes each pass test something else.
      if (!hasSummed && !branches.slice(count).some(({ test }) => test && summaryOf(test).mentions.has(name))) break;
    }
    this.known.set(name, undefined);
  }
}

/** The `i++` of a loop that does nothing else. */
function onlyStepIn(body: Statement): Expression | undefined {
  if (body.kind === 'block') return body.body.length === 1 ? onlyStepIn(body.body[0]) : undefined;
  return body.kind === 'expression' && body.expression.kind === 'update' ? body.expression : undefined;
}

function isAddedTo(body: Statement, name: string): boolean {
  let isFound = false;
  walk(body, (node) => {
    if (node.kind !== 'assign' || nameIn(node.target) !== name) return;
    isFound ||= node.operator === '+=' || summaryOf(node.value).mentions.has(name);
  });
  return isFound;
}
