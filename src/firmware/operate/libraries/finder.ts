/** The controls that libraries read. Each goes by the program's name for the library's object. */
import type { Knob, Switch } from '../../../board/control';
import type { PinSet } from '../../../board/port';
import type { Fitting } from '../../../parts/keys/fittings';
import { Remote } from '../../../parts/keys/ir-remote';
import { KeyMatrix } from '../../../parts/keys/key-matrix';
import { CardReader } from '../../../parts/keys/mfrc522';
import { PushButton } from '../../../parts/keys/push-button';
import { Quadrature } from '../../../parts/keys/quadrature';
import { ShieldKeys } from '../../../parts/keys/shield-keys';
import type { Control, Key } from '../../../rig/controls';
import { didYouMean, nearest } from '../../../text/suggest';
import type { Run } from '../../run';
import { type Bench, type Finder, Refusal } from '../finder';
import { pinCalled } from '../pins/names';
import { cardKeys, cardSwitch } from './cards';
import { keyCalled, KeySwitch, keyWithValue, matrixKeys, type PadKey, shieldKeys } from './keypads';
import { type Named, namedFittings } from './names';
import { buttonSetting, buttonSwitch, LibraryKnob, viewsOfPin } from './pins';
import { CODE_MEMBERS, codeCalled, holdsResults, remoteKeys, remoteSwitch } from './remotes';

const KEYS_IN_A_ROW = 3;
/** A program has one receiver, so the names from the library's examples always do. */
const REMOTE_NAMES = ['IrReceiver', 'irrecv', 'results'];

type Value = number | string | undefined;

/** A fitting, and the run that has it. */
interface Found extends Named {
  run: Run;
}

function foundIn(run: Run): Found[] {
  return namedFittings(run).map((named) => ({ ...named, run }));
}

/** Those of the untouched run serve until the operated one has set its own up. */
function firstOf<Answer>({ run, untouched }: Bench, ask: (found: Found) => Answer | undefined): Answer | undefined {
  for (const each of [run, untouched]) {
    for (const found of foundIn(each)) {
      const answer = ask(found);
      if (answer !== undefined) return answer;
    }
  }
  return undefined;
}

function padKeysOf({ name, fitting, run }: Found): PadKey[][] {
  if (fitting instanceof KeyMatrix) return matrixKeys(run.m, name, fitting);
  return fitting instanceof ShieldKeys ? shieldKeys(name, fitting) : [];
}

function inRows(keys: readonly Key[]): Key[][] | undefined {
  const rows = Array.from({ length: Math.ceil(keys.length / KEYS_IN_A_ROW) }, (_, row) =>
    keys.slice(row * KEYS_IN_A_ROW, (row + 1) * KEYS_IN_A_ROW),
  );
  return rows.length > 0 ? rows : undefined;
}

function kindOf(found: Found): Pick<Control, 'kind' | 'keys'> {
  const { name, fitting, run } = found;
  if (fitting instanceof PushButton) return { kind: 'button' };
  if (fitting instanceof Quadrature) return { kind: 'encoder' };
  if (fitting instanceof CardReader) return { kind: 'value', keys: inRows(cardKeys(run.job.units, name)) };
  if (fitting instanceof Remote) return { kind: 'value', keys: inRows(remoteKeys(run.program, name)) };
  const keys = padKeysOf(found).map((row) =>
    row.map(({ label, control, character }) => ({ label, control, character })),
  );
  return { kind: 'keypad', keys };
}

function pinNumbersOf(fitting: Fitting): readonly number[] {
  if (fitting instanceof PushButton) return [fitting.number];
  if (fitting instanceof Quadrature) return fitting.numbers;
  return fitting instanceof KeyMatrix ? [...fitting.rowPins, ...fitting.columnPins] : [];
}

/** Where the pin that is called so stands among those numbers, or -1. */
function indexOfPin(bench: Bench, name: string, numbers: readonly number[]): number {
  const pin = pinCalled(bench, name);
  const isIt = ({ port, mask }: PinSet): boolean => port === pin?.port && mask === pin.mask;
  return numbers.findIndex((number) => viewsOfPin(bench.run.m, number).some(isIt));
}

/** As in `press 9+A0`. */
function keyBetween(bench: Bench, { rowPins, columnPins, columns }: KeyMatrix, name: string): number | undefined {
  const ends = name.split('+');
  if (ends.length !== 2) return undefined;
  const among = (numbers: readonly number[]): number => Math.max(...ends.map((end) => indexOfPin(bench, end, numbers)));
  const [row, column] = [among(rowPins), among(columnPins)];
  return row < 0 || column < 0 ? undefined : row * columns + column;
}

function padKeyNamed(bench: Bench, found: Found, name: string, value: Value): PadKey | undefined {
  const { fitting } = found;
  const keys = padKeysOf(found).flat();
  if (value !== undefined) {
    if (name !== found.name && !fitting.inputs.has(name)) return undefined;
    const key = keyWithValue(keys, value);
    if (key || name !== found.name) return key;
    throw new Refusal(`"${name}" has no key ${value}. Its keys are ${keys.map(({ label }) => label).join(' ')}.`);
  }
  if (name.startsWith(`${found.name}.`)) return keyCalled(keys, name.slice(found.name.length + 1));
  if (fitting instanceof KeyMatrix) return keys[keyBetween(bench, fitting, name) ?? -1];
  return keys.find(({ names }) => names[1] === name);
}

/** As in `irrecv=0x45`, `results.value=0xFFA25D` or `irrecv.KEY_POWER`. */
function remoteKeyNamed({ name: own, run: { program } }: Found, name: string, value: Value): Switch | undefined {
  const [object, ...members] = name.split('.');
  if (
    name !== own &&
    object !== own &&
    !REMOTE_NAMES.includes(object) &&
    !(members.length > 0 && holdsResults(program, object))
  )
    return undefined;
  const last = name === own ? undefined : members.at(-1);
  if (last !== undefined && value === undefined) {
    const code = codeCalled(program, last);
    if (code !== undefined) return remoteSwitch(own, code);
    const labels = remoteKeys(program, own).map(({ label }) => label);
    throw new Refusal(`The program compares no code with "${last}".${didYouMean(nearest(last, labels))}`);
  }
  if (last !== undefined && last !== 'decode' && !CODE_MEMBERS.includes(last)) return undefined;
  return remoteSwitch(own, typeof value === 'string' ? codeCalled(program, value) : value);
}

function switchOf(bench: Bench, found: Found, name: string, value: Value): Switch | undefined {
  const { m } = bench.run;
  const { fitting } = found;
  if (fitting instanceof Remote) return remoteKeyNamed(found, name, value);
  if (fitting instanceof CardReader) {
    const isOwn = [found.name, `${found.name}.uid`, `${found.name}.uid.uidByte`].includes(name);
    return isOwn ? cardSwitch(found.name, fitting, value) : undefined;
  }
  if (fitting instanceof PushButton) {
    const isOwn = name === found.name || (fitting.isOfKnob && `${name}.button` === found.name);
    const isCalled = isOwn || indexOfPin(bench, name, [fitting.number]) === 0;
    return isCalled && value === undefined ? buttonSwitch(m, fitting) : undefined;
  }
  const key = fitting instanceof Quadrature ? undefined : padKeyNamed(bench, found, name, value);
  return key && new KeySwitch(fitting.id, key.place);
}

function knobCalled(bench: Bench, { name: own, fitting }: Found, name: string): Knob | undefined {
  if (!(fitting instanceof Quadrature)) return undefined;
  const leading = name === own ? fitting.leading : indexOfPin(bench, name, fitting.numbers);
  return leading < 0 ? undefined : new LibraryKnob(bench.run.m, fitting, leading);
}

export const LIBRARY_CONTROLS: Finder = {
  list: ({ run }, taken) =>
    foundIn(run).map((found) => {
      const { name, fitting } = found;
      for (const view of pinNumbersOf(fitting).flatMap((number) => viewsOfPin(run.m, number))) taken.add(view);
      for (const input of fitting.inputs) taken.inputs.add(input);
      return { name, span: fitting.place?.span, ...kindOf(found) };
    }),
  switchNamed: (bench, name, value) =>
    firstOf(bench, (found) => switchOf(bench, found, name.replaceAll('->', '.'), value)),
  knobNamed: (bench, name) => firstOf(bench, (found) => knobCalled(bench, found, name.replaceAll('->', '.'))),
  settingFor: (bench, name, value) =>
    firstOf(bench, ({ name: own, fitting }) => {
      const isLevel = value === 0 || value === 1;
      const isOwn =
        isLevel && fitting instanceof PushButton && (name === own || indexOfPin(bench, name, [fitting.number]) === 0);
      return isOwn ? buttonSetting(bench.run.m, fitting, value === 1) : undefined;
    }),
  keyFor: (bench, character) =>
    firstOf(bench, (found) => {
      const key = padKeysOf(found)
        .flat()
        .find((each) => each.character === character);
      return key && new KeySwitch(found.fitting.id, key.place);
    }),
};
