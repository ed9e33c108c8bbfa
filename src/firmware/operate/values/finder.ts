/** Analog pins, ladders of keys, sensors, and whatever else `@lcd assume` takes. */
import { waitsForPerson } from '../../../board/guesses';
import { outlineOf } from '../../platform/readings/outline';
import { type Bench, type Finder, Refusal } from '../finder';
import { namedFittings } from '../libraries/names';
import { givesEvents, isComparedWithItself, isNamedAsEvent } from './events';
import { isKeypadCall, keypadValueOf, listValues } from './listing';
import { GivenValue } from './moves';
import { type InputTarget, targetCalled } from './targets';
import { listUnreadChannels } from './unread';

function isEvent({ run }: Bench, { name, kind, own }: InputTarget): boolean {
  if (own) return givesEvents(outlineOf(run.program), own);
  if (kind === 'channel' || kind === 'variable' || !isNamedAsEvent(name)) return false;
  return waitsForPerson(name) || !isComparedWithItself(run.program, name);
}

function givenValueFor(bench: Bench, name: string, value: number | string | undefined): GivenValue | undefined {
  const target = value === undefined ? undefined : targetCalled(bench, name);
  if (!target) return undefined;
  if (target.kind === 'channel' && typeof value === 'string')
    throw new Refusal(`"${name}" is an analog pin, and takes a number.`);
  const returns = target.own?.declaration.type.returns;
  if (returns && (returns.kind !== 'named' || returns.name === 'void')) {
    throw new Refusal(`${name}() gives no number or String, so it cannot be given a value.`);
  }
  if (target.own) bench.run.m.inputs.ownFunctions.add(target.own.name);
  return new GivenValue(target, value!, isEvent(bench, target));
}

/** So that `release A0` ends `hold A0=100`. */
function heldValueOf(bench: Bench, name: string): number | string | undefined {
  const target = targetCalled(bench, name);
  return target && bench.run.m.inputs.heldValueOf(target.name);
}

export const VALUES: Finder = {
  list: (bench, taken) => [
    ...listValues(bench.run, taken),
    ...(bench.run === bench.untouched ? listUnreadChannels(bench.untouched, taken) : []),
  ],
  switchNamed: (bench, name, value) => givenValueFor(bench, name, value ?? heldValueOf(bench, name)),
  settingFor: givenValueFor,
  keyFor(bench, character) {
    const runs = [bench.run, bench.untouched];
    // A library that is modelled has just the keys of its map.
    const modelled = runs.flatMap(namedFittings).flatMap(({ fitting }) => [...fitting.inputs]);
    const keypad = runs
      .flatMap(({ m }) => m.inputs.all)
      .find((each) => isKeypadCall(each) && !modelled.includes(each.name));
    return keypad && givenValueFor(bench, keypad.name, keypadValueOf(bench.run.program, keypad, character));
  },
};
