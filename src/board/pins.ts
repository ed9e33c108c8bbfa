/** The chip's pins: what drives each, and a log of what they did for finding the display's wiring. */
import { MS } from '../text/units';
import type { Answer, PinChange } from '../wiring/changes';
import type { Board } from './board';
import { Contacts, presumedOutputs } from './contacts';
import { mixed } from './hash';
import type { Input } from './inputs';
import { ChipLink } from './pin-chips';
import type { Hearing } from './pin-hearing';
import { heldLow, knownLevels, knownPins, type PinSet, Port, pulledPins, restingLevels } from './port';
import { ReadSurvey } from './read-survey';

export { type PinSet, Port } from './port';

export type Pull = 'up' | 'down' | 'none';

/** Both resistors together pull neither way. */
export function pullOf(isUp: boolean, isDown: boolean): Pull {
  if (isUp === isDown) return 'none';
  return isUp ? 'up' : 'down';
}

/** A pin interrupt's edge detector. Whatever changes in it must be plain data; see copy.ts. */
export interface PinWatcher {
  onLevels(board: Board, port: Port, before: number, after: number): void;
  hears?(board: Board, port: Port): Hearing;
}

/** What the code that reads a pin goes on to do with its level. It holds no run state. */
export interface PinReader {
  /** It looks for low, as it does for a button that is low when pressed. */
  readonly isTestedForLow: boolean;
}

/** A signal to a sensor and the wait for its answer lie closer together than this. */
const HANDSHAKE_NS = 50 * MS;

export class Pins {
  /** Counts every write, so that a call can tell which came before it. */
  writes = 0;
  /** Counts the writes that changed a pin. */
  changes = 0;
  /** A hash of which pins each write so far has changed or named. */
  history = 0;
  readonly log: PinChange[] = [];
  /** The log takes this many changes. When it is full, the run pauses. */
  logSize = 0;
  readonly watchers: PinWatcher[] = [];
  readonly chips: ChipLink;
  readonly contacts: Contacts;
  readonly survey: ReadSurvey;
  /** The code that is about to read a port, where it is known. */
  reader: PinReader | undefined = undefined;
  /** The pins that the last read looked at. */
  lastRead: PinSet | undefined = undefined;
  /** The last pulse on a pin that is not the display's. */
  private pulseNs = -Infinity;
  private displayWritesAtPulse = 0;
  private readonly ports = new Map<string, Port>();

  constructor(private readonly board: Board) {
    this.chips = new ChipLink(board);
    this.contacts = new Contacts(board);
    this.survey = new ReadSurvey(board, this.ports);
  }

  port(name: string): Port {
    let port = this.ports.get(name);
    if (!port) this.ports.set(name, (port = this.newPort(name)));
    return port;
  }

  /** A port that is not the chip's own, such as an expander's. */
  add(port: Port): Port {
    this.ports.set(port.name, port);
    return port;
  }

  /** A pin by its number, as Arduino and the Pico and ESP SDKs have them. */
  numbered(pin: number): PinSet {
    return { port: this.port(NUMBERED_PORTS[(pin & 0xff) >> 5]), mask: 1 << (pin & 31) };
  }

  /** The program writes a port's latch. `named` are the pins that its call or its set or clear mask named. */
  drive(port: Port, value: number, named = 0): void {
    const { board } = this;
    const before = port.latch;
    const after = value & port.all;
    const levels = this.levelsIfWatched(port);
    this.writes++;
    board.tally.effects++;
    port.latch = after;
    if (before === after && named === 0) return;
    this.history = mixed(mixed(mixed(this.history, port.nameHash), before ^ after), named);
    if (!this.chips.takeWrite(port, before ^ after, named)) this.record(port, before, named, false);
    if (before === after) return;
    this.changes++;
    board.tally.pinChanges++;
    port.driven |= before ^ after;
    port.pulsed |= port.drivenLow & before & ~after;
    port.drivenLow |= before & ~after;
    this.noteChange(port, before ^ after);
    board.lines.takeWrite(port, before ^ after);
    if (port.displayPins !== 0) board.display.takeChange({ timeNs: board.now, port: port.name, before, after });
    this.tellWatchers(port, levels);
  }

  driveMasked({ port, mask }: PinSet, high: boolean): void {
    this.drive(port, high ? port.latch | mask : port.latch & ~mask, mask);
  }

  /** Sets the latch of inputs, which makes no edge on the display's lines. */
  presetLatch({ port, mask }: PinSet, high: boolean): void {
    port.latch = high ? port.latch | mask : port.latch & ~mask;
    if (port.displayPins !== 0) this.board.display.setLevels(port);
  }

  /** Of the pins in `mask`, those in `outputs` become outputs and the others inputs. */
  setDirection(port: Port, mask: number, outputs: number, openDrains = 0): void {
    const levels = this.levelsIfWatched(port);
    const before = port.outputs;
    port.directed |= mask;
    port.openDrains = (port.openDrains & ~mask) | openDrains;
    port.outputs = (before & ~mask) | (outputs & mask);
    port.onceOutputs |= port.outputs;
    port.pulsed |= port.drivenLow & port.outputs & ~before & ~port.latch;
    port.drivenLow |= port.outputs & ~port.latch;
    if (before !== port.outputs) this.noteChange(port, before ^ port.outputs);
    this.chips.takeDirection(port, port.outputs & ~before);
    this.board.lines.takeDirection(port, before);
    this.tellWatchers(port, levels);
  }

  /** The pins become outputs that only pull low. A read gives the level outside. */
  setOpenDrain({ port, mask }: PinSet): void {
    this.setDirection(port, mask, 0, mask);
  }

  setPull({ port, mask }: PinSet, pull: Pull): void {
    const levels = this.levelsIfWatched(port);
    port.pullUps = pull === 'up' ? port.pullUps | mask : port.pullUps & ~mask;
    port.pullDowns = pull === 'down' ? port.pullDowns | mask : port.pullDowns & ~mask;
    this.tellWatchers(port, levels);
  }

  /** Where no pull resistor says otherwise, an input rests at the level that its interrupt's edge leads away from. */
  setRestingLevel({ port, mask }: PinSet, high: boolean): void {
    port.resting |= mask;
    port.restingLevels = high ? port.restingLevels | mask : port.restingLevels & ~mask;
  }

  /** Makes the pins rest at that level, whatever else says otherwise. */
  hold({ port, mask }: PinSet, high: boolean): void {
    port.held |= mask;
    port.heldLevels = high ? port.heldLevels | mask : port.heldLevels & ~mask;
  }

  /** The ports of the chip itself. */
  get ownPorts(): Port[] {
    return [...this.ports.values()].filter(({ isOwn }) => isOwn);
  }

  /** For each port that has pins whose rise sets an interrupt off: those that are free inputs with no pull resistor. */
  interruptingOnRise(): PinSet[] {
    return [...this.ports.values()].flatMap((port) => {
      const interrupting = port.onBothEdges | (port.resting & ~port.restingLevels);
      const mask = interrupting & ~pulledPins(port) & ~port.outputs & ~port.chipPins;
      return interrupting === 0 ? [] : [{ port, mask }];
    });
  }

  /** Something outside drives the pins, or with `undefined` lets go of them. */
  force({ port, mask }: PinSet, high: boolean | undefined): void {
    const levels = this.levelsIfWatched(port);
    port.forced = high === undefined ? port.forced & ~mask : port.forced | mask;
    port.forcedLevels = high ? port.forcedLevels | mask : port.forcedLevels & ~mask;
    this.tellWatchers(port, levels);
    this.board.tasks.wakeIdle();
  }

  /** The levels on a port's pins. An input that nothing drives or pulls counts as low. */
  levels(port: Port): number {
    const outputs = port.isOpenDrain ? ~port.latch : port.outputs;
    return ((port.latch & outputs) | (knownLevels(port) & ~outputs)) & port.all;
  }

  /** The program reads a port. `hasOwnRegister` is a read through PIN or IDR, which never stands for the latch. */
  sense(port: Port, hasOwnRegister: boolean, mask = -1, reader = this.reader): number {
    this.reader = undefined;
    this.board.hand?.noteRead(port, mask);
    const answer = this.answer(port, mask);
    const fromChip = answer && (answer.mask & mask) !== 0 ? undefined : this.chips.answer(port, mask & port.all);
    if (fromChip) return (this.levels(port) & ~fromChip.mask) | fromChip.value;
    this.record(port, port.latch, 0, true);
    if (!answer) return this.senseUndriven(port, hasOwnRegister, mask, reader);
    const readsOthers = answer.sharesPort === true && (mask & port.all & ~answer.mask) !== 0;
    const others = readsOthers ? this.senseUndriven(port, hasOwnRegister, mask & ~answer.mask, reader) : port.latch;
    return (others & ~answer.mask) | answer.value;
  }

  private senseUndriven(port: Port, hasOwnRegister: boolean, mask: number, reader: PinReader | undefined): number {
    const { display, inputs, tally } = this.board;
    this.survey.noteRead(port, mask);
    const presumed = presumedOutputs(port) & ~port.forced;
    const outputs = port.isOpenDrain ? ~port.latch : port.outputs | presumed;
    const known = knownPins(port) & ~outputs;
    const levels = knownLevels(port) & known;
    port.input ??= inputs.get(
      this.inputName(port),
      restingLevels(port) & known,
      'person',
      port.all & ~known & ~outputs,
    );
    const unread = port.input.undecided & mask & ~outputs & ~port.everRead;
    port.everRead |= mask;
    if (unread !== 0 && this.restsHigh(reader)) port.input.value = (Number(port.input.value) | unread) >>> 0;
    tally.pinReads++;
    const assumed = this.readInput(port.input, port, mask & ~outputs);
    const settled = port.input.given ? port.forced : known;
    const outside = (assumed & ~settled) | (levels & settled);
    // Until the wiring is known, a line that was driven and is now read is taken for a busy flag that is low.
    const quiet = display.isProbing && (hasOwnRegister || !port.isOpenDrain) ? port.driven : 0;
    return (port.latch & outputs) | (outside & ~outputs & ~quiet);
  }

  /** The program reads one pin through a call. `name` is the call as `@lcd assume` spells it. */
  senseOne({ port, mask }: PinSet, name: string, call: PinReader): number {
    const { inputs, display, tally } = this.board;
    this.board.hand?.noteRead(port, mask);
    const answer = this.answer(port, mask);
    const isAnswered = answer !== undefined && (answer.mask & mask) !== 0;
    const fromChip = isAnswered || inputs.isGiven(name) ? undefined : this.chips.answer(port, mask);
    if (fromChip) return fromChip.value & mask ? 1 : 0;
    this.record(port, port.latch, 0, true);
    if (isAnswered) return answer.value & mask ? 1 : 0;
    if (port.outputs & mask) return port.latch & mask ? 1 : 0;
    this.survey.noteRead(port, mask);
    // A pin that was written high and is then read is open-drain, or has its pull-up turned on that way.
    const atRest = restingLevels(port) | (port.latch & ~port.pullDowns & ~port.held);
    const isKnown = ((pulledPins(port) | port.resting | port.held | port.latch) & mask) !== 0;
    const level = atRest & mask ? 1 : 0;
    const input =
      inputs.find(name) ?? inputs.get(name, isKnown ? level : Number(this.restsHigh(call)), 'person', isKnown ? 0 : 1);
    tally.pinReads++;
    const assumed = this.readInput(input, port, mask) === 0 ? 0 : 1;
    if (port.forced & mask) return port.forcedLevels & mask ? 1 : 0;
    if (!input.given && (pulledPins(port) | port.resting | port.held) & mask) return level;
    return display.isProbing && port.driven & mask && !isKnown ? 0 : assumed;
  }

  /** Whether a pin that the last read looked at has a pull resistor of the chip's and was never driven low. */
  get hasReadButton(): boolean {
    const { port, mask } = this.lastRead ?? {};
    return port !== undefined && !port.isOpenDrain && (pulledPins(port) & ~port.drivenLow & mask!) === mask;
  }

  /** Whether a person holds a pin that the last read looked at. */
  get hasReadForced(): boolean {
    const { port, mask = 0 } = this.lastRead ?? {};
    return port !== undefined && (port.forced & mask) !== 0;
  }

  /** Whether the program had just signalled to some device at that time, and has not drawn since. */
  wasSignalling(timeNs: number): boolean {
    const { port, mask = 0 } = this.lastRead ?? {};
    if (port && timeNs - port.recentNs < HANDSHAKE_NS && port.recent & port.drivenLow & mask) return true;
    return timeNs - this.pulseNs < HANDSHAKE_NS && this.displayWritesAtPulse === this.board.display.activity;
  }

  /** A device has answered, so a wait that follows at once belongs to the same exchange. */
  noteSignal(): void {
    this.pulseNs = this.board.now;
    this.displayWritesAtPulse = this.board.display.activity;
  }

  /** Changes whenever the pins do. */
  hash(): number {
    let hash = 0;
    for (const port of this.ports.values()) hash = mixed(hash, port.latch);
    return hash;
  }

  private newPort(name: string): Port {
    if (name.startsWith('i2c')) return new Port(name, 0xff, true, false);
    const { width, isOpenDrain = false, latchSetsPullUp = false } = this.board.target.family.ports;
    const port = NUMBERED_PORTS.includes(name)
      ? new Port(name, -1, false, false)
      : new Port(name, (2 ** width - 1) | 0, isOpenDrain && name !== 'shift', latchSetsPullUp);
    port.isOwn = name !== 'shift';
    port.seenLow = heldLow(port);
    return port;
  }

  private noteChange(port: Port, pins: number): void {
    const changed = pins & ~port.displayPins;
    if (changed === 0) return;
    const { now } = this.board;
    if (now - port.recentNs > HANDSHAKE_NS) port.recent = 0;
    if (port.recent & changed) this.noteSignal();
    port.recent |= changed;
    port.recentNs = now;
  }

  private levelsIfWatched(port: Port): number {
    return this.watchers.length === 0 ? 0 : this.levels(port);
  }

  private tellWatchers(port: Port, before: number): void {
    const after = this.levelsIfWatched(port);
    if (after !== before) {
      for (const watcher of this.watchers) watcher.onLevels(this.board, port, before, after);
      this.board.interrupts.review();
    }
    this.survey.isStale = true;
    this.contacts.follow();
  }

  private answer(port: Port, mask: number): Answer | undefined {
    this.lastRead = { port, mask: mask & port.all };
    return this.board.display.answer(port);
  }

  /** The first guess for an input with no pull resistor. A test of the pin itself may yet turn it. */
  private restsHigh(reader: PinReader | undefined): boolean {
    return this.chips.isScanningForLow || reader?.isTestedForLow === true;
  }

  /** The input is listed only for pins that a person could reach. */
  private readInput(input: Input, port: Port, mask: number): number {
    const { inputs, origin } = this.board;
    const free = mask & port.all & ~port.chipPins & ~port.displayPins;
    const known = port.pinsByInput.get(input) ?? 0;
    if ((free & ~known) !== 0) port.pinsByInput.set(input, known | free);
    return Number(inputs.read(input, free !== 0 || input.given ? origin : undefined));
  }

  private inputName({ name }: Port): string {
    if (name.startsWith('i2c')) return 'Wire.read';
    if (name.startsWith('spi')) return 'SPI.transfer';
    const isNumbered = name >= '0' && name < ':';
    return (isNumbered ? 'P' : this.board.target.family.ports.inputPrefix) + name;
  }

  private record(port: Port, before: number, named: number, isRead: boolean): void {
    const { log, board } = this;
    if (log.length >= this.logSize) return;
    // One read stands for a whole poll, and reads before the first write say nothing.
    const last = log.at(-1);
    if (isRead && (!last || (last.isRead && last.port === port.name))) return;
    if (board.display.isBridgeOnly(port, (before ^ port.latch) | named)) return;
    const call = board.callInProgress;
    log.push(Object.freeze({ timeNs: board.now, port: port.name, before, after: port.latch, named, isRead, call }));
    if (log.length === this.logSize) board.pauseSoon();
  }
}

const NUMBERED_PORTS = Array.from({ length: 8 }, (_, index) => `pin${index}`);
