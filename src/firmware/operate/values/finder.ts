/** Analog pins, ladders of keys, sensors, and whatever else `@lcd assume` takes. */
import { waitsForPerson } from '../../../board/guesses';
import { outlineOf } from '../../platform/readings/outline';
import { type Bench, type Finder, Refusal } from '../finder';
import { givesEvents, isComparedWithItself, isNamedAsEvent } from './events';
import { isKeypadCall, keypadValueOf, listValues } from './listing';
import { GivenValue } from './moves';
import { type InputTarget, targetCalled } from './targets';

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

export const VALUES: Finder = {
  list: ({ run }, taken) => listValues(run, taken),
  switchNamed: givenValueFor,
  settingFor: givenValueFor,
  keyFor(bench, character) {
    const keypad = [bench.run, bench.untouched].flatMap(({ m }) => m.inputs.all).find(isKeypadCall);
    return keypad && givenValueFor(bench, keypad.name, keypadValueOf(bench.run.program, keypad, character));
  },
};
