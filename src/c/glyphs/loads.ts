/** Finds what a program sends to CGRAM: by `createChar`, or by data writes after a Set CGRAM Address instruction. */
import { SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS } from '../../chip/instructions';
import type { Expression } from '../ast';
import { Flow } from './flow';
import { type Call, calleeOf, type Holder, parameterOf, type Place } from './places';
import type { Program } from './program';

/** How sure it is that a value is sent to CGRAM, surest first. */
const EVIDENCE = ['createChar', 'command', 'unnamed'] as const;
export type Evidence = (typeof EVIDENCE)[number];

export interface Loads {
  evidenceFor(holder: Holder): Evidence | undefined;
  isStoredTo(holder: Holder): boolean;
  /** The slot of an array's first glyph, where a load names it outright. */
  slots: ReadonlyMap<Holder, number>;
}

const CREATE_CHAR = /create_?char/i;
const LOADER = /cg_?ram|glyph|cust\w*?_?(?:char|sym)|char\w*?custom|(?:def|define|build|make|gen|creat\w*?)_?char/i;
const COMMAND = /cmd|comm|instr|inst$|ctrl|control/i;
const WRITER = /lcd|dat|write|send|put|chr|char|print/i;
const DATA_ONLY = /data?(?![a-z])|put[cs]|chr|char|print|str/i;
const BACK_TO_DDRAM = /go_?to|cursor|clear|clr|home|locate|pos|xy|dd_?ram/i;
const UNRELATED = /delay|sleep|wait|digital|analog|pinMode|gpio|oled|ssd1|glcd|tft/i;
const CGRAM_NAME = /cg_?ram/i;
/** A function that is given a function set and a display-on sends instructions, whatever it is called. */
const INIT_BYTES = [
  [0x28, 0x38],
  [0x0c, 0x0e, 0x0f],
];

interface OpenLoad {
  evidence: Evidence;
  /** The function that set the address. */
  command: string;
  slot?: number;
  hasData: boolean;
}

function isCgramAddress(value: number | undefined): value is number {
  return value !== undefined && value >= SET_CGRAM_ADDRESS && value < SET_DDRAM_ADDRESS;
}

function withoutCasts(expression: Expression): Expression {
  return expression.kind === 'cast' && expression.operand.kind !== 'list'
    ? withoutCasts(expression.operand)
    : expression;
}

class LoadFinder {
  readonly sent: Record<Evidence, Holder[]> = { createChar: [], command: [], unnamed: [] };
  readonly slots = new Map<Holder, number>();
  /** The fixed part of what a variable was last given. */
  private readonly bases = new Map<Holder, number | undefined>();
  private load: OpenLoad | undefined;

  constructor(
    program: Program,
    private readonly flow: Flow,
    private readonly commands: ReadonlySet<string>,
    /** Functions that set a CGRAM address and leave the data to their caller. */
    readonly openers: Set<string>,
  ) {
    program.walk({
      variable: (variable, holder, place) => {
        if (variable.initializer) this.bases.set(holder, this.baseOf(variable.initializer, place));
        // The annotated array may only point at the glyphs.
        if (program.annotated.has(variable)) this.sent.createChar.push(holder);
      },
      expression: (expression, alone, place) => {
        if (expression.kind === 'call') this.call(expression, alone, place);
        else if (expression.kind === 'assign') this.assign(expression, place);
      },
      endOfFunction: (name) => {
        if (this.load?.evidence === 'command' && !this.load.hasData) openers.add(name);
        this.load = undefined;
      },
    });
  }

  /** The part of `0x40 | slot << 3` that is fixed. A letter is text, though its code lies in the same range. */
  private baseOf(expression: Expression, place: Place): number | undefined {
    if (expression.kind === 'character') return NaN;
    if (expression.kind === 'cast' || expression.kind === 'update') return this.baseOf(expression.operand, place);
    if (expression.kind === 'binary' && (expression.operator === '|' || expression.operator === '+')) {
      const [left, right] = [this.baseOf(expression.left, place), this.baseOf(expression.right, place)];
      return left === undefined || right === undefined ? (left ?? right) : left + right;
    }
    const value = expression.kind === 'list' ? undefined : place.constant(expression);
    if (value !== undefined) return value;
    // The constant of a header that is not there: LCD_SETCGRAMADDR, 1 << LCD_CGRAM, _BV(LCD_CGRAM).
    const named =
      expression.kind === 'binary'
        ? expression.right
        : expression.kind === 'call'
          ? expression.arguments[0]
          : expression;
    if (named?.kind === 'name' && CGRAM_NAME.test(named.name)) return SET_CGRAM_ADDRESS;
    return expression.kind === 'name' ? this.bases.get(place.resolve(expression.name)) : undefined;
  }

  private assign({ operator, target, value }: Expression & { kind: 'assign' }, place: Place): void {
    if (target.kind !== 'name') return;
    const [holder, base] = [place.resolve(target.name), this.baseOf(value, place)];
    if (operator === '=') this.bases.set(holder, base);
    else if (base !== undefined && base >= SET_CGRAM_ADDRESS && (operator === '|=' || operator === '+=')) {
      this.bases.set(holder, base | (this.bases.get(holder) ?? 0));
    }
    // Data put on a port by hand.
    if (this.load && /^(?:PORT|LAT|P\d)/.test(target.name)) this.send([value], 'unnamed', place);
  }

  private call(call: Call, alone: boolean, place: Place): void {
    const callee = calleeOf(call);
    if (CREATE_CHAR.test(callee) || LOADER.test(callee)) this.loaderCall(call, place);
    if (!alone || UNRELATED.test(callee)) return;
    const isCommand = COMMAND.test(callee) || this.commands.has(callee);
    if (this.openers.has(place.functionOf(call)) || (CGRAM_NAME.test(callee) && call.arguments.length < 2)) {
      if (this.load) this.dataCall(call, place);
      this.load = { evidence: 'command', command: '', hasData: false };
    } else if (BACK_TO_DDRAM.test(callee) && !isCommand) this.load = undefined;
    else if (isCommand || (/lcd/i.test(callee) && !DATA_ONLY.test(callee))) this.commandCall(call, isCommand, place);
    else this.dataCall(call, place);
  }

  /** One function may send both kinds of byte, told apart by a second argument. */
  private commandCall(call: Call, isCommand: boolean, place: Place): void {
    const bases = call.arguments.map((argument) => this.baseOf(argument, place));
    const at = bases.findIndex(isCgramAddress);
    if (at >= 0) {
      const address = place.constant(call.arguments[at]);
      const slot = isCgramAddress(address) && address % 8 === 0 ? (address - SET_CGRAM_ADDRESS) / 8 : undefined;
      this.load = { evidence: isCommand ? 'command' : 'unnamed', command: calleeOf(call), slot, hasData: false };
      for (const other of call.arguments.toSpliced(at, 1)) this.sent.unnamed.push(...this.flow.sourcesOf(other, place));
    } else if (calleeOf(call) !== this.load?.command) this.dataCall(call, place);
    else if (bases.length === 1 && COMMAND.test(calleeOf(call))) this.load = undefined;
    else if (bases.some((base) => base !== undefined && base >= SET_DDRAM_ADDRESS && base < 0xff))
      this.load = undefined;
    else this.dataCall(call, place);
  }

  private dataCall(call: Call, place: Place): void {
    const isWriter = WRITER.test(calleeOf(call));
    if (this.load) {
      this.send(call.arguments, isWriter ? this.load.evidence : 'unnamed', place);
      if (call.arguments.length === 0) this.sent.unnamed.push(parameterOf(place.functionOf(call), 'writes'));
    } else if (isWriter) {
      // The caller may have set the address.
      const sources = call.arguments.flatMap((value) => this.flow.sourcesOf(value, place));
      this.flow.connect(parameterOf(place.within, 'writes'), sources);
    }
  }

  private send(values: readonly Expression[], evidence: Evidence, place: Place): void {
    const load = this.load!;
    const sources = values.flatMap((value) => this.flow.sourcesOf(value, place));
    this.sent[evidence].push(...sources);
    if (load.slot !== undefined && !load.hasData) for (const source of sources) this.slots.set(source, load.slot);
    load.hasData ||= values.length > 0;
  }

  private loaderCall(call: Call, place: Place): void {
    const values = call.arguments.map(withoutCasts);
    const isCreateChar = CREATE_CHAR.test(calleeOf(call));
    // In createChar(slots[i], rows) the first is an element, and no glyph.
    const passed =
      values.length > 1 && values[0].kind === 'index' && values[1].kind !== 'integer' && isCreateChar
        ? values.slice(1)
        : values;
    this.sent[isCreateChar ? 'createChar' : 'command'].push(
      ...passed.flatMap((value) => this.flow.sourcesOf(value, place)),
    );
    if (values.length !== 2) return;
    const [slot, rows] = values;
    const number = place.constant(slot);
    const [holder] = this.flow.sourcesOf(rows, place);
    if (holder === undefined || this.slots.has(holder)) return;
    // A driver's own function may take an address instead.
    const isSlot = number !== undefined && number >= 0 && number < 8;
    if (isSlot && ['name', 'string', 'cast'].includes(rows.kind)) this.slots.set(holder, number);
    const index = rows.kind === 'index' ? rows.index : undefined;
    if (slot.kind === 'name' && index?.kind === 'name' && index.name === slot.name) this.slots.set(holder, 0);
  }
}

export function findLoads(program: Program): Loads {
  const [defined, openers] = [new Set<string>(), new Set<string>()];
  const givenInit = INIT_BYTES.map(() => new Set<string>());
  program.walk({
    endOfFunction: (name) => defined.add(name),
    expression(expression, alone, place) {
      if (!alone || expression.kind !== 'call' || expression.arguments.length > 2) return;
      const values = expression.arguments.map((value) => value.kind !== 'character' && place.constant(value));
      INIT_BYTES.forEach((bytes, step) => {
        if (bytes.some((byte) => values.includes(byte))) givenInit[step].add(calleeOf(expression));
      });
    },
  });
  const commands = new Set([...givenInit[0]].filter((name) => givenInit[1].has(name) && !DATA_ONLY.test(name)));
  const flow = new Flow(defined);
  program.walk(flow.visitor);
  let finder = new LoadFinder(program, flow, commands, openers);
  // An opener may stand below its callers.
  if (openers.size > 0) finder = new LoadFinder(program, flow, commands, openers);
  const reached = EVIDENCE.map((evidence) => flow.upstreamOf(finder.sent[evidence]));
  return {
    slots: finder.slots,
    isStoredTo: (holder) => flow.stored.has(holder),
    evidenceFor: (holder) => EVIDENCE.find((_, rank) => reached[rank].has(holder)),
  };
}
