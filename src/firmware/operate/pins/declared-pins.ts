/** The pins that global declarations name: `sbit`s, Mbed's and Zephyr's objects, and what libraries' objects are given. */
import { byNumber } from '../../../targets/pin-calls';
import { pinWithName } from '../../../targets/mbed/pin-names';
import { pinOfSpec } from '../../../targets/zephyr/gpio';
import { summaryOf } from '../../language/syntax';
import { classNamed } from '../../platform/builtins';
import type { Run } from '../../run';
import { indexOf } from './body-index';
import { constructionsOf } from './callers';
import type { Evaluator } from './evaluator';
import { classNameOf, type Declared } from './outline';
import { isNumber } from './possible';
import { type Sighting, sighting } from './sightings';

const MBED_INPUTS = ['DigitalIn', 'InterruptIn', 'BusIn'];
const MBED_OTHERS = ['DigitalOut', 'DigitalInOut'];

function mbedPins(evaluator: Evaluator, className: string): Sighting[] {
  const { outline, board } = evaluator;
  const isBus = className === 'BusIn';
  return constructionsOf(outline, className).flatMap(({ args, home, objectName }) => {
    const isUsed = objectName === undefined || outline.using(objectName).length > 0;
    const use = isUsed && MBED_INPUTS.includes(className) ? 'read' : 'set-up';
    return args.slice(0, isBus ? undefined : 1).flatMap((node) =>
      evaluator
        .valuesOf(node, home)
        .filter(isNumber)
        .map(({ value, names }) => {
          const { port, mask } = pinWithName(board, value);
          return sighting(port.name, mask, use, objectName && !isBus ? [...names, objectName] : names, { node, home });
        }),
    );
  });
}

function zephyrPins({ outline }: Evaluator, { program, m }: Run): Sighting[] {
  const specs = outline.variables.filter(
    ({ node: { type } }) => type.kind !== 'array' && classNameOf(type) === 'gpio_dt_spec',
  );
  return [...program.variables].flatMap(([{ declaration }, { object }]) => {
    const spot = specs.find(({ node }) => node === declaration);
    if (!spot || !object || !m.isPlaced(object)) return [];
    const { port, mask } = pinOfSpec(m, m.addressOf(object));
    const isRead = outline
      .using(declaration.name)
      .some((home) =>
        (indexOf(home).calls.get('gpio_pin_get_dt') ?? []).some((call) =>
          summaryOf(call).mentions.has(declaration.name),
        ),
      );
    return sighting(port.name, mask, isRead ? 'read' : 'set-up', [declaration.name], spot);
  });
}

/** The objects that stand for a pin. */
export function objectPins(evaluator: Evaluator, run: Run): Sighting[] {
  const { target } = run.job;
  if (evaluator.vendor.hasFunction('gpio_pin_get_dt')) return zephyrPins(evaluator, run);
  const classes = [...MBED_INPUTS, ...MBED_OTHERS].filter((name) => classNamed(target, name));
  return classes.flatMap((name) => mbedPins(evaluator, name));
}

export function aliasPins(evaluator: Evaluator): Sighting[] {
  return evaluator.outline.variables.flatMap((spot) => {
    const register = spot.node.alias && evaluator.ofAlias(spot)[0].register;
    return register?.bit === undefined
      ? []
      : sighting(register.port, 1 << register.bit, 'set-up', [spot.node.name], spot);
  });
}

/** The named numbers that a sketch gives to the constructors of libraries. Not all of them are pins. */
export function libraryArguments(evaluator: Evaluator): Sighting[] {
  const { outline, board } = evaluator;
  const isLibrarys = ({ node: { type } }: Declared): boolean =>
    type.kind === 'named' && classNamed(board.target, type.name) !== undefined;
  return (board.target.isSketch ? outline.variables.filter(isLibrarys) : []).flatMap(({ node, home }) => {
    const made = node.initializer?.kind === 'call' ? node.initializer.arguments : [];
    return (node.constructorArguments ?? made).flatMap((argument) =>
      evaluator
        .valuesOf(argument, home)
        .flatMap((each) => evaluator.elementsOf(each, NaN, argument))
        .filter(isNumber)
        .map(({ value, names }) => {
          const { port, mask } = byNumber(board, [value])!;
          return sighting(port.name, mask, 'set-up', names, { node: argument, home });
        }),
    );
  });
}
