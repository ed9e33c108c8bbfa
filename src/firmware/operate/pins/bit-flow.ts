/** Follows the value of a port through the program's text, to the places where its bits are picked out. */
import { countPins, isOnePin, singlePins } from '../../../board/port';
import type { Expression, Statement } from '../../../c/ast';
import { wordSet } from '../../../text/words';
import { summaryOf } from '../../language/syntax';
import { calleeOf, holderOf, indexOf, isLocal, type Of, type Part } from './body-index';
import { calleesOf, callsOf } from './callers';
import type { Evaluator } from './evaluator';
import { type Home, plainName, type Routine, type Spot } from './outline';
import { type Choice, exactly, given, isNumber, joined, operate, type Possible } from './possible';

/** The pins of a port that a value holds. */
export interface Held {
  mask: number;
  /** A pin's bit in the port, less its bit in the value. */
  shift: number;
  choices: readonly Choice[];
}

/** One pin that the program looks at. */
export interface Pick {
  mask: number;
  /** Those of its bit or its mask, the innermost first. */
  names: readonly string[];
  spot: Spot;
}

const BIT_TESTS = wordSet('bitRead bit_test bit_is_set bit_is_clear');
const MASK_TESTS = wordSet('READ_BIT');
/** A mask of more pins than these only cuts a byte to size. */
const MOST_IN_GROUP = 6;
const MOST_STEPS = 3000;

/** The masks that are joined in an expression, each on its own. */
export function termsOfMask(node: Expression): Expression[] {
  if (node.kind === 'cast' || (node.kind === 'unary' && node.operator === '~')) return termsOfMask(node.operand);
  if (node.kind !== 'binary' || !['|', '+'].includes(node.operator)) return [node];
  return [node.left, node.right].flatMap(termsOfMask);
}

export function partsOfMask(evaluator: Evaluator, node: Expression, home: Home): readonly Possible[] {
  return termsOfMask(node).flatMap((term) => evaluator.valuesOf(term, home));
}

function inPort(value: number, { shift, mask }: Held): number {
  return (shift >= 0 ? value << shift : value >>> -shift) & mask;
}

function isLiteral(node: Expression | undefined): boolean {
  return node?.kind === 'integer' || node?.kind === 'character';
}

function casesIn(body: readonly Statement[]): Expression[] {
  return body.flatMap((each) => (each.kind === 'case' && each.value ? each.value : []));
}

class BitFlow {
  readonly picks: Pick[] = [];
  /** Several pins that a mask picks out together. */
  readonly groups: (Pick & { parts: Pick[] })[] = [];
  private readonly seen = new Map<Part, Set<string>>();
  private steps = 0;

  constructor(private readonly evaluator: Evaluator) {}

  follow(node: Expression, home: Home, held: Held): void {
    const parent = indexOf(home).parents.get(node);
    if (!parent || !this.isNew(node, held)) return;
    switch (parent.kind) {
      case 'cast':
        return this.follow(parent, home, held);
      case 'unary':
        return '~*&'.includes(parent.operator) ? this.follow(parent, home, held) : undefined;
      case 'index':
        return node === parent.array ? this.follow(parent, home, held) : undefined;
      case 'conditional':
        return node === parent.condition ? undefined : this.follow(parent, home, held);
      case 'binary':
        return this.throughOperator(parent, node, home, held);
      case 'assign':
        return this.throughAssignment(parent, node, home, held);
      case 'variable':
        return this.intoVariable(parent.name, parent, home, held);
      case 'switch':
        return casesIn(parent.body).forEach((value) => this.compare(value, { node, home }, held));
      case 'call':
        return this.intoCall(parent, node, home, held);
      case 'return':
        for (const call of callsOf(this.evaluator.outline, home as Routine)) {
          const choices = joined(held.choices, [[home, call.node]]);
          if (choices) this.follow(call.node, call.home, { ...held, choices });
        }
    }
  }

  /** `store` is what puts the value there. A use that another store stands before in its function gets that one's value. */
  intoVariable(name: string, store: Part | undefined, home: Home, held: Held): void {
    const isOwn = isLocal(home, name);
    const users = isOwn ? [home] : this.evaluator.outline.using(name).filter((user) => !isLocal(user, name));
    // Any call may be the one that reads a global later on.
    const kept = isOwn ? held : { ...held, choices: [] };
    for (const user of users) {
      const { uses, stores } = indexOf(user);
      const replacing = (stores.get(name) ?? []).filter(
        (each) =>
          each === store ||
          (each.kind === 'assign' &&
            each.operator === '=' &&
            each.target.kind === 'name' &&
            !isLiteral(each.value) &&
            !summaryOf(each.value).mentions.has(name)),
      );
      for (const use of uses.get(name) ?? []) {
        const last = replacing.findLast(({ to }) => to <= use.from);
        if (!last || last === store || (store && user === home && last.to <= store.from && store.to <= use.from))
          this.follow(use, user, kept);
      }
    }
  }

  private isNew(node: Part, { mask, shift, choices }: Held): boolean {
    if (++this.steps > MOST_STEPS) return false;
    const key = `${mask} ${shift} ${choices.map(([, chosen]) => (chosen as Part).from ?? chosen).join()}`;
    const keys = this.seen.get(node) ?? new Set();
    this.seen.set(node, keys);
    return keys.size < keys.add(key).size;
  }

  private throughOperator(node: Of<'binary'>, operand: Expression, home: Home, held: Held): void {
    const { operator, left, right } = node;
    const other = operand === left ? right : left;
    if (operator === '|' || operator === '^') this.follow(node, home, held);
    else if (operator === '==' || operator === '!=') this.compare(other, { node, home }, held);
    else if (operator === '&') for (const rest of this.mask(other, { node, home }, held)) this.follow(node, home, rest);
    else if ((operator === '>>' || operator === '<<') && operand === left) this.shift(node, home, held);
  }

  private shift(node: Of<'binary'>, home: Home, held: Held): void {
    const counts = given(this.evaluator.valuesOf(node.right, home), held.choices).filter(isNumber);
    const around = home.top.macrosOf?.(node) ?? [];
    for (const { value, names, choices } of counts) {
      const shift = held.shift + (node.operator === '>>' ? value : -value);
      const { length } = this.picks;
      if (Math.abs(shift) < 32) this.follow(node, home, { ...held, shift, choices });
      // As in `(PINB >> BUTTON) & 1`.
      for (const pick of this.picks.slice(length))
        if (node.operator === '>>' && pick.mask === 1 << shift && pick.names.length === 0)
          pick.names = names.filter((name) => !around.includes(name));
    }
  }

  private throughAssignment(node: Of<'assign'>, operand: Expression, home: Home, held: Held): void {
    const { operator, target, value } = node;
    const holder = holderOf(target);
    if (!holder || (operator !== '&=' && (operand !== value || !['=', '|=', '^='].includes(operator)))) return;
    const rests = operator === '&=' ? this.mask(operand === value ? target : value, { node, home }, held) : [held];
    for (const rest of rests) {
      if (!this.evaluator.vendor.registerNamed(holder.name))
        this.intoVariable(plainName(holder.name), node, home, rest);
      this.follow(node, home, rest);
    }
  }

  private intoCall(node: Of<'call'>, argument: Expression, home: Home, held: Held): void {
    const { evaluator } = this;
    const [name, index] = [calleeOf(node), node.arguments.indexOf(argument)];
    const callees = index < 0 ? [] : calleesOf(evaluator.outline, { node, home });
    if (callees.length === 0 && index === 0 && node.arguments.length === 2) {
      if (MASK_TESTS.has(name))
        for (const rest of this.mask(node.arguments[1], { node, home }, held)) this.follow(node, home, rest);
      for (const bit of BIT_TESTS.has(name) ? given(evaluator.valuesOf(node.arguments[1], home), held.choices) : [])
        this.pick(operate('<<', exactly(1), bit), { node, home }, held);
    }
    for (const callee of callees) {
      // One that also takes plain numbers, as a display's driver does, tests bits for reasons of its own.
      if (evaluator.callersOf(callee).some(({ args }) => isLiteral(args[index]))) continue;
      const parameter = callee.routine.type.parameters[index].name;
      const choices = joined(held.choices, [[callee, node]]);
      if (parameter && choices) this.intoVariable(parameter, undefined, callee, { ...held, choices });
    }
  }

  /** Gives what is left of the value, where that is more than one pin. */
  private mask(node: Expression, spot: Spot, held: Held): Held[] {
    const rests: Held[] = [];
    const masks = given(this.evaluator.valuesOf(node, spot.home), held.choices);
    if (!masks.every(isNumber)) return [held];
    for (const each of masks) {
      const mask = inPort(each.value, held);
      if (mask === 0 || this.pick(each, spot, held)) continue;
      rests.push({ ...held, mask, choices: each.choices });
      const parts = partsOfMask(this.evaluator, node, spot.home).map(({ value, names }) => ({
        mask: inPort(value, { ...held, mask }),
        names,
        spot,
      }));
      if (countPins(mask) <= MOST_IN_GROUP) this.groups.push({ mask, names: [], spot, parts });
    }
    return rests;
  }

  /** A value in which just one pin differs from the others stands for that pin. */
  private compare(node: Expression, spot: Spot, held: Held): void {
    if (countPins(held.mask) < 3) return;
    const values = given(this.evaluator.valuesOf(node, spot.home), held.choices);
    for (const each of values.every(isNumber) ? values : [])
      if (!this.pick(each, spot, held)) this.pick({ ...each, value: ~each.value }, spot, held);
  }

  private pick(possible: Possible, spot: Spot, held: Held): boolean {
    const mask = inPort(possible.value, held);
    if (isOnePin(mask)) this.picks.push({ mask, names: possible.names, spot });
    return isOnePin(mask);
  }
}

/** A value, or the variable that a call fills with one. */
export type Source = Spot & { held: Held; isFilled?: boolean };

/** The pins that the program looks at in the values. Those of a group count unless it goes on to pick some of them. */
export function picksFrom(evaluator: Evaluator, sources: readonly Source[]): Pick[] {
  const flow = new BitFlow(evaluator);
  for (const { node, home, held, isFilled } of sources) {
    const holder = isFilled ? holderOf(node) : undefined;
    if (holder) flow.intoVariable(plainName(holder.name), node, home, held);
    else flow.follow(node, home, held);
  }
  const picked = flow.picks.reduce((pins, { mask }) => pins | mask, 0);
  const grouped = flow.groups.flatMap(({ mask, spot, parts }) => {
    const counted = mask & (mask & picked ? picked : -1);
    const named = parts.filter((part) => isOnePin(part.mask) && part.mask & counted);
    return [...named, ...singlePins(counted).map((pin) => ({ mask: pin, names: [], spot }))];
  });
  return [...flow.picks, ...grouped];
}
