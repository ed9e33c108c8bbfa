/** Keeps what trials have found, for as long as the code that they ran and its tables stay the same. */
import { hashOf, mixed } from '../../../board/hash';
import type { FirstRead } from '../../../board/read-survey';
import type { Declaration, FunctionDeclaration, TopLevel } from '../../../c/ast';
import { summaryOf, type Syntax } from '../../language/syntax';
import { Activation, Origin } from '../../machine/origin';
import type { Job, Run } from '../../run';

const MOST_KEPT = 64;
/** Where a node stands says nothing about what it does. */
const POSITIONS = new Set(['from', 'to', 'token', 'nameToken', 'offset']);

const shapes = new WeakMap<object, number>();

function hashOfText(text: string): number {
  return hashOf(Array.from(text, (character) => character.charCodeAt(0)));
}

/** A text that is handed to a function is left out, since it is mostly one for the display. */
function hashOfTree(value: unknown, isArgument = false): number {
  if (typeof value !== 'object' || value === null) return hashOfText(String(value));
  if (isArgument && (value as Syntax).kind === 'string') return 0;
  let hash = 1;
  for (const [name, child] of Object.entries(value)) {
    if (POSITIONS.has(name) && typeof child === 'number') continue;
    hash = mixed(hash, hashOfTree(child, name === 'arguments' || (isArgument && Array.isArray(value))));
  }
  return hash;
}

/** Equal for code that does the same. */
export function shapeOf(node: object): number {
  let shape = shapes.get(node);
  if (shape === undefined) shapes.set(node, (shape = hashOfTree(node)));
  return shape;
}

/** The declarations that hold a read and the calls that led to it, the innermost first. */
export function topsOf({ place, call }: FirstRead): TopLevel[] {
  const origins = place instanceof Origin ? [place] : [];
  for (let each = call; each instanceof Activation; each = each.parent) origins.push(each.call);
  return [...new Set(origins.map(({ placement }) => placement.top))];
}

/** With the methods that a class defines within itself. */
export function functionsIn(declarations: readonly Declaration[]): FunctionDeclaration[] {
  return declarations.flatMap((each) => {
    if (each.kind === 'function') return each.body ? [each] : [];
    if (each.kind === 'namespace') return functionsIn(each.declarations);
    if (each.kind === 'template') return functionsIn([each.declaration]);
    return 'type' in each && each.type.kind === 'record' ? functionsIn(each.type.members ?? []) : [];
  });
}

interface Dependencies {
  functions: ReadonlySet<string>;
  mentioned: ReadonlySet<string>;
}

function dependenciesOf(tops: Iterable<TopLevel>): Dependencies {
  const functions = [...new Set(tops)].flatMap(({ declarations }) => functionsIn(declarations));
  return {
    functions: new Set(functions.map(({ name }) => name)),
    mentioned: new Set(functions.flatMap(({ body }) => [...summaryOf(body!).mentions.keys()])),
  };
}

function matters(declaration: Declaration, { functions, mentioned }: Dependencies): boolean {
  if (declaration.kind === 'variable') return mentioned.has(declaration.name);
  if (declaration.kind === 'function') {
    const { returns } = declaration.type;
    const givesValue = returns.kind !== 'named' || returns.name !== 'void';
    return functions.has(declaration.name) || (givesValue && mentioned.has(declaration.name));
  }
  if ('type' in declaration && declaration.type.kind === 'enum')
    return declaration.type.members?.some(({ name }) => mentioned.has(name)) === true;
  return functionsIn([declaration]).some(({ name }) => functions.has(name));
}

function fingerprintOf({ units }: Job, dependencies: Dependencies): number {
  let hash = 0;
  for (const { items } of units) {
    for (const { declarations } of items) {
      for (const each of declarations) if (matters(each, dependencies)) hash = mixed(hash, shapeOf(each));
    }
  }
  return hash;
}

export interface Finding<Result> {
  /** It must hold nothing of a run. */
  result: Result;
  /** The code that decided it. */
  tops: Iterable<TopLevel>;
  /** It may come out otherwise once the person has done something else. */
  isForNow: boolean;
}

export class Findings<Result> {
  private readonly kept = new Map<string, { result: Result; dependencies: Dependencies; fingerprint: number }>();

  /** `subject` spells out all else that the trials start from. */
  about({ job, m }: Run, subject: string, find: () => Finding<Result>): Result {
    const { kept } = this;
    const key = JSON.stringify([job.units[0].path, job.target.family.id, [...job.annotations.assume], subject]);
    const keyForNow = `${key} ${m.hand?.moves ?? 0}`;
    for (const known of [kept.get(key), kept.get(keyForNow)]) {
      if (known && known.fingerprint === fingerprintOf(job, known.dependencies)) return known.result;
    }
    const { result, tops, isForNow } = find();
    const dependencies = dependenciesOf(tops);
    kept.set(isForNow ? keyForNow : key, { result, dependencies, fingerprint: fingerprintOf(job, dependencies) });
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!);
    return result;
  }
}
