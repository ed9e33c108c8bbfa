/**
 * Whether a function may decode an encoder, by its text: it puts the levels of two pins together, or looks at one under
 * a test of the other. This only spares other programs the trials, which decide.
 */
import { mixed } from '../../../board/hash';
import type { Expression, Statement, TranslationUnit } from '../../../c/ast';
import { summaryOf, walk } from '../../language/syntax';
import { shapeOf } from '../trials/findings';

/** The vendors' names for a port's levels, or for one pin's. */
const LEVELS =
  /^(?:PIN[A-L]|PORT[A-L](?:bits)?|R[A-G]\d+(?:_bit)?|P\d+(?:_?\d|IN)?|IDR|IN|F?IO\d?PIN\d?|GPIO\w*DATA\w*|PDIR)$/;
/** The same for the functions that read pins. */
const READS =
  /^(?:digitalRead\w*|\w*(?:ReadPin|ReadInput\w*|IsInputPinSet|PinRead|PinGet)|gpio_?(?:pin_)?(?:get|read)\w*|input(?:_[a-z])?|read)$/i;
const COMBINING = new Set(['^', '==', '!=', '|', '+', '&&']);

/** A number for each pin, or pick of bits from a port, that a value comes from. */
type Sources = readonly number[];

function differ(some: Sources, others: Sources): boolean {
  return some.length > 0 && others.length > 0 && new Set([...some, ...others]).size > 1;
}

function nameOf(node: Expression): string | undefined {
  if (node.kind === 'index') return nameOf(node.array);
  if (node.kind === 'unary') return nameOf(node.operand);
  return node.kind === 'name' || node.kind === 'member' ? node.name : undefined;
}

class Decoding {
  isFound = false;
  private readonly variables = new Map<string, Sources>();
  /** The variables that get a constant under a test of pins, as in `if (PHASE_A) state = 3;`. */
  private readonly chosen = new Map<string, Sources>();

  constructor(private readonly readers: ReadonlySet<string>) {}

  /** `under` are the pins whose tests lead here. */
  follow(node: Statement | undefined, under: Sources): void {
    switch (node?.kind) {
      case 'block':
        return this.followAll(node.body, under);
      case 'switch':
        return this.followAll(node.body, this.test(node.value, under));
      case 'if': {
        const tested = this.test(node.condition, under);
        this.follow(node.then, tested);
        return this.follow(node.otherwise, node.otherwise?.kind === 'if' ? under : tested);
      }
      case 'while':
      case 'do':
      case 'for':
      case 'range-for':
        return this.follow(node.body, []);
      case 'declarations':
        for (const each of node.declarations) {
          if (each.kind === 'variable' && each.initializer)
            this.variables.set(each.name, this.test(each.initializer, under));
        }
        return;
      case 'expression':
        return void this.sourcesOf(node.expression, under);
      case 'return':
        return void (node.value && this.test(node.value, under));
    }
  }

  private followAll(nodes: readonly Statement[], under: Sources): void {
    for (const node of nodes) {
      this.follow(node, under);
      // A row of `if (pressed) return KEY;` is none of these guards.
      const isGuard = node.kind === 'if' && summaryOf(node.then).leaves && summaryOf(node.then).statements === 1;
      if (
        isGuard &&
        node.condition.kind === 'binary' &&
        node.condition.operator === '==' &&
        this.isRemembered(node.condition.right)
      )
        under = this.sourcesOf(node.condition, []);
    }
  }

  private isRemembered(node: Expression): boolean {
    const name = nameOf(node);
    return name !== undefined && name !== name.toUpperCase();
  }

  private test(node: Expression, under: Sources): Sources {
    const sources = this.sourcesOf(node, under);
    this.isFound ||= differ(sources, under);
    return sources;
  }

  private sourcesOf(node: Expression, under: Sources): Sources {
    switch (node.kind) {
      case 'name':
      case 'member': {
        const names = [node.name, node.kind === 'member' ? (nameOf(node.object) ?? '') : ''];
        const isLevel = names.some((name) => this.readers.has(name) || LEVELS.test(name));
        return isLevel ? [shapeOf(node)] : (this.variables.get(node.name) ?? []);
      }
      case 'call':
        if (this.readers.has(nameOf(node.callee) ?? '') || READS.test(nameOf(node.callee) ?? ''))
          return [shapeOf(node)];
        return node.arguments.flatMap((each) => this.sourcesOf(each, under)).map((id) => mixed(id, shapeOf(node)));
      case 'unary':
      case 'cast':
        return this.sourcesOf(node.operand, under);
      case 'index':
        return this.sourcesOf(node.index, under);
      case 'conditional': {
        const tested = this.test(node.condition, under);
        return [...tested, ...this.test(node.then, tested), ...this.sourcesOf(node.otherwise, under)];
      }
      case 'assign':
        return this.assign(node, under);
      case 'binary':
        return this.combine(node, under);
      default:
        return [];
    }
  }

  private assign({ operator, target, value }: Expression & { kind: 'assign' }, under: Sources): Sources {
    const name = nameOf(target) ?? '';
    const sources = this.test(value, under);
    if (operator === '=' && sources.length > 0) this.variables.set(name, sources);
    if (operator === '=') this.chosen.set(name, under);
    if (operator !== '|=' && operator !== '^=') return sources;
    const added = sources.length > 0 ? sources : under;
    this.isFound ||= differ(this.variables.get(name) ?? this.chosen.get(name) ?? [], added);
    this.variables.set(name, added);
    return sources;
  }

  private combine({ operator, left, right }: Expression & { kind: 'binary' }, under: Sources): Sources {
    const [some, others] = [this.sourcesOf(left, under), this.sourcesOf(right, under)];
    this.isFound ||= COMBINING.has(operator) && differ(some, others);
    const picksBits = (operator === '&' || operator === '>>') && others.length === 0;
    return picksBits ? some.map((id) => mixed(id, shapeOf(right))) : [...some, ...others];
  }
}

/** The state of two pins is moved up to make room for the next. */
function shiftsByTwo(body: Statement): boolean {
  let isFound = false;
  walk(body, (node) => {
    if ((node.kind !== 'binary' && node.kind !== 'assign') || !node.operator.startsWith('<<')) return;
    const [state, count] = node.kind === 'binary' ? [node.left, node.right] : [node.target, node.value];
    isFound ||= state.kind !== 'integer' && count.kind === 'integer' && count.value === 2n;
  });
  return isFound;
}

/** The names that stand for single pins, as an `sbit` does. */
export function aliasesIn(units: readonly TranslationUnit[]): string[] {
  const names: string[] = [];
  for (const { items } of units) {
    for (const { declarations } of items) {
      for (const each of declarations) if (each.kind === 'variable' && each.alias) names.push(each.name);
    }
  }
  return names;
}

const answers = new WeakMap<Statement, { readers: string; mayDecode: boolean }>();

/** `readers` are the functions and names through which the program reads pins. */
export function mayDecode(body: Statement, readers: ReadonlySet<string>): boolean {
  const spelled = [...readers].join();
  const known = answers.get(body);
  if (known?.readers === spelled) return known.mayDecode;
  const decoding = new Decoding(readers);
  decoding.follow(body, []);
  const isFound = decoding.isFound || shiftsByTwo(body);
  answers.set(body, { readers: spelled, mayDecode: isFound });
  return isFound;
}
