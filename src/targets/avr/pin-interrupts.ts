/**
 * INTn and the pin-change interrupts (the datasheets' "External Interrupts"). They also fire when the program drives
 * the pin itself. That some edges cannot wake a sleeping chip is not modelled.
 */
import type { Board } from '../../board/board';
import type { Hearing } from '../../board/pin-hearing';
import type { PinSet, PinWatcher, Port } from '../../board/pins';
import { isOnePin } from '../../board/port';
import type { RegisterModel } from '../../board/register-map';
import { EdgeFinder, isEdgeOf, isHigh, isOutput, letRest, LevelPause, type Trigger } from '../arduino/triggers';
import { numberOfPin } from './arduino-pins';
import { afterClearing, type Chip, chipOf, fieldValue, isSet, type NamedBit, setBit, wordsIn } from './chip';
import { hasHandler, type Source, type Unit } from './vectors';

/** By the ISCn1 and ISCn0 bits. */
const TRIGGERS: readonly Trigger[] = ['low', 'change', 'falling', 'rising'];
const SETTING_REGISTER = /^(EICR[AB]|EIMSK|GICR|GIMSK|MCUCS?R|PCICR|PCMSK\d?)$/;
const FLAG_REGISTERS = ['EIFR', 'GIFR', 'PCIFR'];

function triggerOf(board: Board, interrupt: number): Trigger {
  // INT2 of the ATmega16 and 32 has one bit, and knows only edges.
  if (chipOf(board.target).bit(`ISC${interrupt}`)) return isSet(board, `ISC${interrupt}`) ? 'rising' : 'falling';
  return TRIGGERS[fieldValue(board, `ISC${interrupt}`)];
}

/** The port pins of each pin-change interrupt, by their bits in its mask. */
export function pinChangeGroups({ device }: Chip): string[][] {
  return [...(device.pinChangePorts ?? '')].map((port) => {
    const pins = [...'01234567'].map((bit) => port + bit);
    // The ATmega2560's second group starts with a pin of another port.
    return port === 'J' ? ['E0', ...pins.slice(0, -1)] : pins;
  });
}

/** A device with one pin-change interrupt leaves its number out. */
function groupBit(chip: Chip, prefix: string, group: number): NamedBit | undefined {
  return chip.bit(`${prefix}${group}`, prefix);
}

/** One pin. A sketch reaches it by its port and by its number, which the board keeps apart, so this joins the two. */
class SensedPin {
  readonly finders: EdgeFinder[];
  /** The INTn that it belongs to, and its pin-change interrupt while its bit in the mask is set. */
  interrupt: number | undefined = undefined;
  group: number | undefined = undefined;
  trigger: Trigger = 'low';
  private isCopying = false;

  constructor({ pins, target }: Board, name: string) {
    const number = numberOfPin(target, name);
    const byPort = { port: pins.port(name[0]), mask: 1 << Number(name[1]) };
    const views = number === undefined ? [byPort] : [byPort, pins.numbered(number)];
    this.finders = views.map((view) => new EdgeFinder(view));
  }

  get isOutput(): boolean {
    return this.finders.some(({ pin }) => isOutput(pin));
  }

  isLow(board: Board): boolean {
    return this.finders.some(({ pin }) => !isHigh(board, pin));
  }

  rest(board: Board, trigger: Trigger): void {
    for (const { pin } of this.finders) letRest(board, pin, trigger);
    const high = this.finders.find(({ pin }) => isHigh(board, pin));
    if (high) this.copyLevel(board, high.pin);
  }

  onLevels(board: Board, port: Port, changed: number): void {
    const finder = this.finders.find(({ pin }) => pin.port === port && pin.mask & changed);
    if (!finder || this.isCopying) return;
    const isEdge = finder.isEdge(port, changed);
    this.copyLevel(board, finder.pin);
    if (!isEdge) return;
    const { interrupt, group, trigger } = this;
    if (interrupt !== undefined && isEdgeOf(trigger, isHigh(board, finder.pin)))
      setBit(board, `INTF${interrupt}`, true);
    if (group !== undefined) board.registers.setBits(groupBit(chipOf(board.target), 'PCIF', group)!, true);
  }

  /** So that a handler reads the same level from PIND as from `digitalRead`. */
  private copyLevel(board: Board, from: PinSet): void {
    const to = this.finders.find(({ pin }) => pin !== from)?.pin;
    if (!to) return;
    const level = isHigh(board, from);
    const isForced = (from.port.forced & from.mask) !== 0;
    this.isCopying = true;
    if (isForced || to.port.forced & to.mask) board.pins.force(to, isForced ? level : undefined);
    if (!isForced) board.pins.setRestingLevel(to, level);
    this.isCopying = false;
  }
}

class PinSense implements PinWatcher {
  readonly pins = new Map<string, SensedPin>();
  readonly pause = new LevelPause();
  /** By register: the flags that the program has tested one by one. */
  readonly polled = new Map<string, number>();
  /** The pins of each port that are looked at. */
  private readonly masks = new Map<Port, number>();

  /** Takes the registers in again. */
  refresh(board: Board): void {
    const chip = chipOf(board.target);
    for (const [interrupt, name] of wordsIn(chip.device.interruptPins).entries()) {
      if (name === '-') continue;
      const pin = this.pinNamed(board, name);
      pin.interrupt = interrupt;
      pin.trigger = triggerOf(board, interrupt);
      if (isSet(board, `INT${interrupt}`)) pin.rest(board, pin.trigger);
    }
    for (const pin of this.pins.values()) pin.group = undefined;
    for (const [group, names] of pinChangeGroups(chip).entries()) {
      const mask = board.registers.get(chip.register(`PCMSK${group}`) ?? 'PCMSK');
      for (const name of names.filter((_, bit) => mask & (1 << bit))) {
        const pin = this.pinNamed(board, name);
        pin.group = group;
        pin.rest(board, 'change');
      }
    }
  }

  onLevels(board: Board, port: Port, before: number, after: number): void {
    const changed = (before ^ after) & (this.masks.get(port) ?? 0);
    if (changed !== 0) for (const pin of this.pins.values()) pin.onLevels(board, port, changed);
  }

  hears(board: Board, port: Port): Hearing {
    const chip = chipOf(board.target);
    const isPolled = (flag: NamedBit | undefined): boolean =>
      flag !== undefined && ((this.polled.get(flag.register) ?? 0) & flag.mask) !== 0;
    let [interrupting, latched] = [0, 0];
    for (const { finders, interrupt, group, trigger } of this.pins.values()) {
      const mask = finders.find(({ pin }) => pin.port === port)?.pin.mask;
      if (mask === undefined) continue;
      if (interrupt !== undefined) {
        if (isSet(board, `INT${interrupt}`) && hasHandler(board, `INT${interrupt}`)) interrupting |= mask;
        if (trigger !== 'low' && isPolled(chip.bit(`INTF${interrupt}`))) latched |= mask;
      }
      if (group !== undefined) {
        if (board.registers.has(groupBit(chip, 'PCIE', group)!) && hasHandler(board, `PCINT${group}`))
          interrupting |= mask;
        if (isPolled(groupBit(chip, 'PCIF', group))) latched |= mask;
      }
    }
    return { interrupting, latched };
  }

  private pinNamed(board: Board, name: string): SensedPin {
    const known = this.pins.get(name);
    if (known) return known;
    const made = new SensedPin(board, name);
    this.pins.set(name, made);
    for (const { pin } of made.finders) this.masks.set(pin.port, (this.masks.get(pin.port) ?? 0) | pin.mask);
    return made;
  }
}

/** The pins are watched only from the first write to one of the registers. */
function newPinSense(board: Board): PinSense {
  const sense = new PinSense();
  board.pins.watchers.push(sense);
  return sense;
}

export function refreshPinSense(board: Board): void {
  board.stateOf(newPinSense).refresh(board);
  board.interrupts.review();
}

export function externalInterrupt(chip: Chip, interrupt: number): Source {
  const name = wordsIn(chip.device.interruptPins)[interrupt];
  const flag = chip.bit(`INTF${interrupt}`)!;
  const pinOf = (board: Board): SensedPin => board.stateOf(newPinSense).pins.get(name)!;
  const isHeldLow = (board: Board): boolean => pinOf(board).trigger === 'low' && pinOf(board).isLow(board);
  return {
    enable: chip.bit(`INT${interrupt}`)!,
    isRequested(board) {
      if (pinOf(board).trigger !== 'low') return board.registers.has(flag);
      return isHeldLow(board) && !board.stateOf(newPinSense).pause.isOn;
    },
    comesFromPin: (board) => !pinOf(board).isOutput,
    onEnter: ({ registers }) => registers.setBits(flag, false),
    onLeave(board) {
      if (isHeldLow(board)) board.stateOf(newPinSense).pause.begin(board);
    },
  };
}

function pinChangeInterrupt(chip: Chip, group: number): Source {
  const flag = groupBit(chip, 'PCIF', group)!;
  return {
    enable: groupBit(chip, 'PCIE', group)!,
    isRequested: ({ registers }) => registers.has(flag),
    comesFromPin: (board) =>
      ![...board.stateOf(newPinSense).pins.values()].some((pin) => pin.group === group && pin.isOutput),
    onEnter: ({ registers }) => registers.setBits(flag, false),
  };
}

function noteFlagRead(board: Board, register: string, mask: number): void {
  const { polled } = board.stateOf(newPinSense);
  if (isOnePin(mask)) polled.set(register, (polled.get(register) ?? 0) | mask);
}

function registerNamed(name: string, chip: Chip): RegisterModel | undefined {
  const isFlags = FLAG_REGISTERS.includes(name);
  if (!chip.register(name) || !(isFlags || SETTING_REGISTER.test(name))) return undefined;
  return {
    size: 1,
    onRead: isFlags ? (board, mask): void => noteFlagRead(board, name, mask) : undefined,
    write(board, value) {
      const { registers } = board;
      registers.set(name, isFlags ? afterClearing(0xff, value, registers.get(name)) : value);
      refreshPinSense(board);
    },
  };
}

export const PIN_INTERRUPTS: Unit = {
  registerNamed,
  sourceOf(vector, chip) {
    const number = Number(vector.at(-1));
    if (vector.startsWith('INT')) return externalInterrupt(chip, number);
    return vector.startsWith('PCINT') ? pinChangeInterrupt(chip, number) : undefined;
  },
};
