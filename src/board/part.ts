/** What a file in `src/parts` or `src/targets` declares. It deals in the vendor's names and in plain values. */
import type { Board } from './board';
import type { ArgumentKind, Call } from './call';
import type { RegisterField, RegisterModel } from './register-map';
import type { Evidence, Target } from './target';

/**
 * `int` and `size` are as wide as the target has them. `object` names a modelled class, and `layout` a struct, whose value
 * is its address; `pointerTo` is a pointer to such a struct. `tickNs` makes a `std::chrono` duration, whose value is its count.
 */
export type PlainType =
  | 'void'
  | 'bool'
  | 'char'
  | 'u8'
  | 'u16'
  | 'u32'
  | 'u64'
  | 'i32'
  | 'i64'
  | 'int'
  | 'size'
  | 'float'
  | 'pointer'
  | 'text'
  | 'String'
  | 'handle'
  | { object: string }
  | { layout: string }
  | { pointerTo: string }
  | { tickNs: number };

/** From a function with `mayWait`: call it again with the same arguments when its task next runs. */
export const AGAIN = Symbol('again');
export type Result = number | boolean | void | typeof AGAIN;

export interface Signature {
  returns: PlainType;
  /** About how many machine operations a call takes. */
  cost?: number;
  /** It changes nothing but the time, so a loop of such calls may be summed up or left idle. */
  isQuery?: boolean;
  /** Its result comes from the outside world. */
  isInput?: boolean;
  /** Its result is a reading of a clock. */
  isClock?: boolean;
  /** It may give `AGAIN`, after it has blocked its task or asked for a callback. */
  mayWait?: boolean;
  /** The arguments that it takes by reference. Each comes as a pointer, so `call.pointeeSize` gives its size. */
  byReference?: readonly number[];
  /** Its result is a reference to this one of those arguments, whose address it gives. */
  givesArgument?: number;
  /** For a method whose name other libraries have too: whether a call with such arguments is for this one. */
  fits?(kinds: readonly ArgumentKind[]): boolean;
}

/** A function that is modelled. Arguments that the call leaves out are undefined. */
export interface Builtin extends Signature {
  run(board: Board, args: readonly number[], call: Call): Result;
}

export type Builtins = Readonly<Record<string, Builtin>>;

export interface Method<State> extends Signature {
  /** For a class with `isValue`: its result is the object's new value, as that of `operator+=` is. */
  replacesSelf?: boolean;
  run(board: Board, self: State, args: readonly number[], call: Call): Result;
}

/** What a call is given, for choosing among overloads. */
export interface ArgumentTypes {
  kinds: readonly ArgumentKind[];
  /** For each argument, the library's class that it has or points to; else empty. */
  classes: readonly string[];
}

/** A library's class. `State` is what one object keeps, which must be plain data; see copy.ts. */
export interface LibraryClass<State = unknown> {
  isNamed(className: string): boolean;
  create(board: Board, args: readonly number[], call: Call): State;
  /**
   * A method that is not modelled gives a stand-in. Operators are named as in `operator+`, `operator=` and `operator[]`,
   * and the conversion to a number is `operator()cast`. Static methods are among the part's `functions`.
   */
  methodNamed(name: string, given?: ArgumentTypes): Method<State> | undefined;
  /** Its objects are copied like numbers, so their state must never change. Equal ones share a handle. */
  isValue?: boolean;
  /** Its `create` may give `AGAIN`, as a function with `mayWait` does. */
  mayWait?: boolean;
  /** Its public data members. Each is a number in its state. */
  fields?: readonly string[];
  /** The types of those that are no whole numbers. For a struct, the number is its address. */
  fieldTypes?: Readonly<Record<string, PlainType>>;
  /** What `print` and `String` make of an object. */
  textOf?(board: Board, state: State): string;
  /** Its `operator bool`. By default, an object is true. */
  truthOf?(state: State): boolean;
  isDisplay?: boolean;
}

/**
 * A struct whose members have 32 bits, unless `types` says otherwise. Those in `lengths` are arrays, and a name such as
 * `value.v` makes a struct within it.
 */
export interface Layout {
  name: string;
  size: number;
  offsets: Readonly<Record<string, number>>;
  lengths?: Readonly<Record<string, number>>;
  types?: Readonly<Record<string, PlainType>>;
}

/** Something on the board or in the program's build: a library, a sensor, an RTOS, or the chip itself. */
export interface Part {
  /** For a part whose names also occur elsewhere. Without this, it is always there. */
  isUsedBy?(program: Evidence, target: Target): boolean;
  /** Macros of its headers that are more than a constant, as `{ 'NAME(a,b)': 'body' }`. Every program gets them. */
  macros?: Readonly<Record<string, string>>;
  /** The macros of the program that configure it, such as `configTICK_RATE_HZ`. They come in `target.settings`. */
  settingNames?: readonly string[];
  types?: Readonly<Record<string, PlainType>>;
  /** The types that are arrays of bytes, with their lengths. */
  byteArrays?: Readonly<Record<string, number>>;
  /** For a type among `types`: a function that gets the address of each such local as its block is left. */
  cleanUps?: Readonly<Record<string, string>>;
  constants?: Readonly<Record<string, number>>;
  /** Constants whose type is not the smallest that holds them, such as `3600UL`. */
  typedConstants?: Readonly<Record<string, { type: PlainType; value: number }>>;
  /** For constants that follow a pattern, or depend on the target. */
  constantNamed?(name: string, target: Target): number | undefined;
  /** By name, as in `digitalWrite`, `MsTimer2::set`, or `Wire.write` for an object that the library defines. */
  functions?: Builtins;
  functionNamed?(name: string, target: Target): Builtin | undefined;
  classes?: readonly LibraryClass[];
  /** The objects that the library defines, each with the name of its class. */
  objects?: Readonly<Record<string, string>>;
  /** Its functions are used even where the project holds their source, which would need assembly or real hardware. */
  replacesSource?: boolean;
  /** Its functions need no header, so a prototype in the program declares some other function of that name. */
  yieldsToPrototypes?: boolean;

  /** A register that does more than keep its value. One in a block is named as in `TIM2->CNT`. */
  registerNamed?(name: string, target: Target): RegisterModel | undefined;
  /** A name for some bits of a register, as `TR0` or `PIR1bits.TMR1IF`; or another name for all of it. */
  fieldNamed?(name: string, target: Target): RegisterField | undefined;
  /** The name of the register at an address that the program spells out, as in `sfr MODE = 0x89`. */
  registerNameAt?(address: number, target: Target): string | undefined;
  /** Whether the name stands for a block of registers, as `TIM2` does. `registers.nameAt` turns its value back. */
  isBlock?(name: string): boolean;
  /** Struct types for blocks of registers that lie at real addresses, and the names that point to such blocks. */
  layouts?: Readonly<Record<string, Layout>>;
  pointerNamed?(name: string, target: Target): { layout: string; address: number } | undefined;
  /** Whether the name is a pin's mask from a generated header that is missing. Each gets a pin of its own. */
  isUnknownPinMask?(name: string, target: Target): boolean;

  /** Before any of the program runs: the place to set reset values and to connect its interrupt handlers. */
  powerOn?(board: Board): void;
  /** Once the globals are made, just before `main`. It may give the arguments of `main`. */
  beforeMain?(board: Board): readonly number[] | void;
  /** In a sketch, between `setup` and the first `loop`. */
  afterSetup?(board: Board): void;
  /** In a sketch, after each `loop`. */
  afterLoop?(board: Board): void;
  /** When `main` has returned. Tasks and interrupts go on, unless a part stops them. */
  afterMain?(board: Board): void;
}

/** A function that changes something. */
export function action(returns: PlainType, run: Builtin['run'], cost?: number): Builtin {
  return { returns, run, cost };
}

/** A function that changes nothing but the time. */
export function query(returns: PlainType, run: Builtin['run'], cost?: number): Builtin {
  return { returns, run, cost, isQuery: true };
}

/** A function that may give `AGAIN`. */
export function waiting(returns: PlainType, run: Builtin['run'], cost?: number): Builtin {
  return { returns, run, cost, mayWait: true };
}

/** A function that takes next to no time, and whose effect does not matter here. */
export const IGNORED: Builtin = query('int', () => 0);

/** One entry for each of the names, which are separated by spaces. */
export function each<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(names.split(' ').map((name) => [name, entry]));
}

/** A table's own entry. The program may use any name, also `constructor`. */
export function entryOf<Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Constants written as `NAME=1 OTHER=0x20`, which keeps a vendor's long lists short. */
export function constantsOf(text: string): Record<string, number> {
  const entries = text.trim().split(/\s+/);
  return Object.fromEntries(entries.map((entry) => entry.split('=')).map(([name, value]) => [name, Number(value)]));
}
