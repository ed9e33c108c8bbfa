/** The program's names for its libraries' objects, found by following its globals to the objects' handles. */
import { arrayOf, type Type } from '../../../c/types/types';
import { type Fitting, fittingsOf } from '../../../parts/keys/fittings';
import { PushButton } from '../../../parts/keys/push-button';
import { objectWithHandle } from '../../machine/library-objects';
import type { Run } from '../../run';

/** A walk through a program's heap ends after so many values. */
const MOST_VALUES = 4000;

export interface Named {
  name: string;
  fitting: Fitting;
}

interface Holder {
  path: string;
  type: Type;
  address: number;
}

const holdsObjects = new WeakMap<Type, boolean>();

function mayHoldObject(type: Type): boolean {
  if (type.kind === 'foreign') return type.name !== '';
  if (type.kind === 'array') return mayHoldObject(type.of);
  if (type.kind === 'pointer' || type.kind === 'reference') return mayHoldObject(type.to);
  if (type.kind !== 'record') return false;
  if (!holdsObjects.has(type)) {
    // It may point to its own kind.
    holdsObjects.set(type, false);
    holdsObjects.set(
      type,
      type.fields.some((field) => mayHoldObject(field.type)),
    );
  }
  return holdsObjects.get(type)!;
}

function globalsOf({ program, m }: Run): Holder[] {
  return [...program.variables.values()]
    .filter(({ type, object }) => object && m.isPlaced(object) && mayHoldObject(type))
    .map(({ name, type, object }) => ({ path: name, type, address: m.addressOf(object!) }))
    .sort((a, b) => a.address - b.address);
}

/** By their states. An object that is reached without a pointer has that name, since a pointer may move on. */
function pathsOfObjects(run: Run): Map<unknown, string> {
  const { m } = run;
  const paths = new Map<unknown, string>();
  const waiting = globalsOf(run);
  let values = 0;
  function visit({ path, type, address }: Holder): void {
    if (values++ > MOST_VALUES || !mayHoldObject(type) || !m.memory.holds(address)) return;
    if (type.kind === 'foreign') {
      const state = objectWithHandle(m, m.memory.readNumber(address, 4))?.state;
      if (!paths.has(state)) paths.set(state, path);
    } else if (type.kind === 'array') {
      for (let at = 0; at < type.size && values <= MOST_VALUES; at += type.of.size || 1)
        visit({ path: `${path}[${at / type.of.size}]`, type: type.of, address: address + at });
    } else if (type.kind === 'record') {
      for (const { name, type: own, offset } of type.fields)
        visit({ path: name === '' ? path : `${path}.${name}`, type: own, address: address + offset });
    } else if (type.kind === 'pointer' || type.kind === 'reference') {
      const to = m.memory.readNumber(address, m.memory.pointerSize);
      const count = Math.floor((m.blocks.sizeFromNew(to) ?? 0) / (type.to.size || Infinity));
      if (to !== 0) waiting.push({ path, type: count > 1 ? arrayOf(type.to, count) : type.to, address: to });
    }
  }
  for (const holder of waiting) visit(holder);
  return paths;
}

/** One that is no global goes by its name in a call. Where that does not tell it from others, it gets a number. */
export function namedFittings(run: Run): Named[] {
  const fittings = [...fittingsOf(run.m).values()];
  if (fittings.length === 0) return [];
  const paths = pathsOfObjects(run);
  const used = new Set<string>();
  return fittings.map((fitting) => {
    const { owner, calledAs, id } = fitting;
    const isOfKnob = fitting instanceof PushButton && fitting.isOfKnob;
    const called = isOfKnob ? fittings.find((other) => other.owner === owner)!.calledAs : calledAs;
    const own = (paths.get(owner) ?? (called || id.split(' ')[0])) + (isOfKnob ? '.button' : '');
    let name = own;
    for (let count = 2; used.has(name); count++) name = `${own}_${count}`;
    used.add(name);
    return { name, fitting };
  });
}
