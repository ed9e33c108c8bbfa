/** What is known of the expressions of one function, while a reading is followed through it. */
import type { Expression, TopLevel } from '../../../c/ast';
import { nameIn, type Outline, type OwnFunction } from './outline';
import { binary, constantOf, constantTerm, converted, mapped, negated, type Term, varies } from './terms';

/** An expression, and the declaration that it stands in. */
export interface Written {
  node: Expression;
  top: TopLevel;
}

/** Gives the reading for the expressions that are reads of it. */
export type Source = (node: Expression) => Term | undefined;

const MOST_DEPTH = 40;

export abstract class Scope {
  /** Variables by name. Undefined stands for one whose value is not known. */
  readonly known = new Map<string, Term | undefined>();
  /** Local tables, and the variables of range loops. */
  protected readonly items = new Map<string, Written>();
  private depth = 0;

  constructor(
    protected readonly outline: Outline,
    readonly own: OwnFunction,
    private readonly source: Source | undefined,
  ) {}

  /** For calls, assignments and choices, which are more than arithmetic. */
  protected abstract perform(node: Expression): Term | undefined;

  protected noteComparison?(node: Extract<Expression, { kind: 'binary' }>, left?: Term, right?: Term): void;

  termOf(node: Expression): Term | undefined {
    // A constant may be defined by itself.
    if (this.depth > MOST_DEPTH) return undefined;
    this.depth++;
    const term = this.source?.(node) ?? this.evaluate(node);
    this.depth--;
    return term;
  }

  /** What a table holds for an element or a member whose place is known. */
  itemOf(node: Expression): Written | undefined {
    if (node.kind === 'call' && nameIn(node)?.startsWith('pgm_read_'))
      return node.arguments[0] && this.itemOf(node.arguments[0]);
    if (node.kind === 'unary' && node.operator === '&') return this.itemOf(node.operand);
    if (node.kind === 'name') return this.tableNamed(nameIn(node)!);
    if (node.kind !== 'index' && node.kind !== 'member') return undefined;
    const whole = this.itemOf(node.kind === 'index' ? node.array : node.object);
    if (whole?.node.kind !== 'list') return undefined;
    const index =
      node.kind === 'index' ? constantOf(this.termOf(node.index)) : this.outline.memberIndexes.get(node.name);
    const item = whole.node.items[index ?? -1];
    return item && { node: item.value, top: whole.top };
  }

  private tableNamed(name: string): Written | undefined {
    if (this.items.has(name) || this.known.has(name)) return this.items.get(name);
    const { initializer, top } = this.outline.values.get(name) ?? {};
    return initializer?.kind === 'list' ? { node: initializer, top: top! } : undefined;
  }

  private evaluate(node: Expression): Term | undefined {
    switch (node.kind) {
      case 'integer':
        return constantTerm(Number(node.value));
      case 'float':
        return constantTerm(node.value, true);
      case 'character':
        return constantTerm(node.bytes[0]?.value ?? 0);
      case 'name':
      case 'member':
      case 'index':
        return this.valueOf(node);
      case 'cast': {
        const term = this.termOf(node.operand);
        return term && converted(term, node.type);
      }
      case 'unary': {
        const term = this.termOf(node.operand);
        if (!term || node.operator === '~') return undefined;
        if (node.operator === '-') return mapped(term, (value) => -value, term.isFloat);
        return node.operator === '!' ? negated(term) : term;
      }
      case 'binary':
        return this.operation(node);
      case 'call':
        return nameIn(node)?.startsWith('pgm_read_') ? this.valueOf(node) : this.perform(node);
      default:
        return this.perform(node);
    }
  }

  private operation(node: Extract<Expression, { kind: 'binary' }>): Term | undefined {
    const { operator } = node;
    const [left, right] = [this.termOf(node.left), this.termOf(node.right)];
    this.noteComparison?.(node, left, right);
    // The rest of a condition, as in `isArmed && level < 50`, is taken to leave the decision to the reading.
    if ((operator === '&&' || operator === '||') && varies(left) !== varies(right)) return varies(left) ? left : right;
    return left && right && binary(operator, left, right);
  }

  private valueOf(node: Expression): Term | undefined {
    const name = nameIn(node) ?? '';
    if (varies(this.known.get(name))) return this.known.get(name);
    const item = this.itemOf(node);
    if (item) return item.node.kind === 'list' ? undefined : this.termOf(item.node);
    if (node.kind === 'index') return void this.termOf(node.index);
    if (this.known.has(name)) return this.known.get(name);
    const definition = this.outline.values.get(name);
    if (!definition || !this.outline.isFixed(name)) return undefined;
    const { initializer, offset = 0, type } = definition;
    const first = initializer ? this.termOf(initializer) : constantTerm(0);
    const value = constantOf(first);
    return value === undefined ? undefined : converted(constantTerm(value + offset, first!.isFloat), type);
  }
}
