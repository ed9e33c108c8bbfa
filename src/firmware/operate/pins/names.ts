/** The names of pins in actions: the program's own for a pin, its bit or its mask, and else the plain spelling. */
import type { PinAddress } from '../../../board/pin-masks';
import type { PinSet } from '../../../board/port';
import { pinNamed } from '../../named-pins';
import type { Bench } from '../finder';
import type { Sighting } from './sightings';
import {
  bitOf,
  expanderPinSpelled,
  idOf,
  isNumbered,
  keyOf,
  pinOn,
  pinSpelled,
  spellingsOf,
  viewsOf,
} from './spellings';
import { surveyOf } from './survey';
import { vendorOf } from './vendor';

/** The vendors' names for a bit or a mask, which say nothing about the port. */
const BIT_NAME =
  /^(?:(?:P|PIN|PORT|DD)[A-L]|P\d_?|BIT_?|PIN|GPIO_?(?:PIN|Pin|NUM|IDR_IDR?|ODR_ODR?)?_?|LL_GPIO_PIN_)(\d\d?)(?:_b[mp])?$/;
/** The same in a driver of the program's own, as `DIO_PIN4` or `PIN4_ID`. */
const DRIVERS_BIT_NAME = /^(?:[A-Z]?(?:DIO|GPIO|IO)_?(?:u8_?)?)?(?:PIN|PORT|BIT)_?(?:NUM_?)?(\d\d?)(?:_ID)?$/i;
const LEVEL_NAME = /^(HIGH|LOW|true|false|TRUE|FALSE|NULL)$/;
/** A board's name for a pin. One that the program has chosen says more. */
const BOARD_NAME = /^(?:[AD]|P[A-L]_?|PIN_[A-L]|GP|p|P)\d\d?$/;
/** What MPLAB's Code Configurator adds to the name that the user gave. */
const GENERATED_SUFFIX = '_GetValue';

function isOwnName(name: string, pin: PinAddress): boolean {
  const number = (BIT_NAME.exec(name) ?? DRIVERS_BIT_NAME.exec(name))?.[1];
  if (number === undefined) return !LEVEL_NAME.test(name);
  // A sketch may well call its first push button PB1.
  return isNumbered(pin) ? !name.startsWith('GPIO') : Number(number) !== bitOf(pin);
}

function ownNames(sighting: Sighting): string[] {
  return sighting.names
    .filter((name) => isOwnName(name, sighting))
    .flatMap((name) => (name.endsWith(GENERATED_SUFFIX) ? [name.slice(0, -GENERATED_SUFFIX.length), name] : name));
}

/** What names a pin, the surest first. Each is only worked out if those before it do not tell. */
function* evidence({ run, untouched }: Bench, takesAny = false): Generator<Sighting[]> {
  const survey = surveyOf(untouched);
  yield survey.reads(run);
  yield survey.otherUses;
  if (takesAny) yield survey.libraryArguments;
}

/** A name that stands with several pins, as that of an array does, names none. */
function pinWithOwnName(bench: Bench, name: string): PinAddress | undefined {
  const { target } = bench.run.job;
  for (const sightings of evidence(bench, true)) {
    const named = sightings.filter(
      (each) => each.names.some((own) => own.startsWith(name)) && ownNames(each).includes(name),
    );
    // A write through `init.Pin` seems to be to every pin that any such struct is given.
    const unwritten = named.filter(({ use }) => use !== 'write');
    const meant = unwritten.length > 0 ? unwritten : named;
    if (meant.length > 0) return new Set(meant.map((each) => keyOf(target, each))).size === 1 ? meant[0] : undefined;
  }
  return undefined;
}

function ownNameOf(bench: Bench, pin: PinAddress): string | undefined {
  const { target } = bench.run.job;
  const views = viewsOf(target, pin);
  const isThePin = (other: PinAddress | undefined): boolean =>
    views.some(({ port, mask }) => other?.port === port && other.mask === mask);
  let boardName: string | undefined;
  for (const sightings of evidence(bench)) {
    const names = [...new Set(sightings.filter(isThePin).flatMap(ownNames))].filter((name) =>
      isThePin(pinWithOwnName(bench, name)),
    );
    const chosen = names.find((name) => !BOARD_NAME.test(name));
    if (chosen) return chosen;
    boardName ??= names[0];
  }
  return boardName;
}

function portsRead({ run, untouched }: Bench): string[] {
  return [...new Set([untouched, run].flatMap(({ m }) => m.pins.survey.reads.map(({ port }) => port)))];
}

function isRead(bench: Bench, { port, mask }: PinAddress): boolean {
  const isThePin = (other: PinAddress): boolean => other.port === port && (other.mask & mask) !== 0;
  return (
    bench.untouched.m.pins.survey.reads.some(isThePin) || surveyOf(bench.untouched).reads(bench.run).some(isThePin)
  );
}

/** A constant that no read or set-up uses. Its value alone makes it no second name of a pin. */
function pinOfDefinition(bench: Bench, name: string): PinAddress | undefined {
  if (surveyOf(bench.untouched).isPlainVariable(name)) return undefined;
  const line = pinNamed(name, bench.run.job.units);
  const pin = line && { port: line.port, mask: 1 << line.bit };
  const other = pin && isNumbered(pin) ? ownNameOf(bench, pin) : undefined;
  return other === undefined || BOARD_NAME.test(other) ? pin : undefined;
}

/** As an 8051's `INT0`, which reg51.h declares. */
function pinOfVendor({ run }: Bench, name: string): PinAddress | undefined {
  const { port, role, bit } = vendorOf(run.program).registerNamed(name) ?? {};
  return role === 'pins' && bit !== undefined ? { port: port!, mask: 1 << bit } : undefined;
}

function idCalled(bench: Bench, name: string): PinAddress | undefined {
  const own = pinWithOwnName(bench, name);
  if (own) return own;
  const spelled = pinSpelled(name) ?? pinOfVendor(bench, name);
  const isOwnPin = spelled !== undefined && viewsOf(bench.run.job.target, spelled).some((view) => isRead(bench, view));
  const behind = isOwnPin ? undefined : expanderPinSpelled(name, portsRead(bench), name.includes('.'));
  return behind ?? spelled ?? pinOfDefinition(bench, name);
}

/** The pin of `bench.run` that has this name. Of an Uno's `2` and `PD2`, it is the one that the program reads. */
export function pinCalled(bench: Bench, name: string): PinSet | undefined {
  const pin = idCalled(bench, name.replace(/\(\)$/, ''));
  if (!pin) return undefined;
  const views = viewsOf(bench.run.job.target, pin);
  const read = views.length > 1 ? views.find((view) => isRead(bench, view)) : undefined;
  return pinOn(bench.run.m, read ?? views[0]);
}

/** A name that `pinCalled` takes. */
export function nameOfPin(bench: Bench, set: PinSet): string {
  const { target } = bench.run.job;
  const pin = idOf(set);
  const leadsBack = (name: string): boolean => {
    const other = idCalled(bench, name);
    return other !== undefined && keyOf(target, other) === keyOf(target, pin);
  };
  const spellings = spellingsOf(
    target,
    viewsOf(target, pin).find((view) => isRead(bench, view)) ?? viewsOf(target, pin)[0],
  );
  return ownNameOf(bench, pin) ?? spellings.find(leadsBack) ?? spellings.at(-1)!;
}
