/** The chip and compiler that a program is for. */
import type { Board } from './board';
import type { Part } from './part';
import type { PortRegister } from './register-map';

/** A chip, or a board with its chip, that a project file or the user names, or that the code points to. */
export interface Hardware {
  /** As `--board` takes it. */
  name: string;
  label: string;
  /** The `id` of its family. */
  family: string;
  /** The device header that stands for it, spelled as in `Evidence.headers`. */
  header: string;
  /** What its compiler defines, and what the Arduino core adds to that. */
  macros: Readonly<Record<string, string>>;
  sketchMacros?: Readonly<Record<string, string>>;
  /** The clock that the Arduino core runs the board at. */
  clockHz?: number;
}

/** What shows which chip and libraries a program is for. */
export interface Evidence {
  /** It is an Arduino sketch. */
  isSketch: boolean;
  /** The chip and the clock that a project file or the user gives. */
  hardware?: Hardware;
  projectHz?: number;
  /** The includes that no file answered, in lower case and with `/`: `avr/io.h`. */
  headers: readonly string[];
  /** The names of the files that were read, in lower case and without their folders. */
  files: readonly string[];
  /** The text of each, the first file first. */
  texts: readonly string[];
  /** `#pragma`, `#use` and their like, each without its `#`. */
  directives: readonly string[];
  /** Whether code that is compiled mentions the name, outside comments and inactive branches. */
  usesName(name: string): boolean;
  /** What each source file defines an object-like macro as, where it does. */
  macroValues(name: string): string[];
}

/** What the compiler decides. Sizes are in bytes. */
export interface Compiler {
  charIsSigned: boolean;
  shortSize: number;
  longSize: number;
  /** Whether assigning 2 to a single bit sets it. */
  booleanBits: boolean;
  /** CCS C for PIC, whose `int` is one unsigned byte and whose other integers are unsigned too. */
  isCcs: boolean;
  /** Whether the names of its built-in functions may be spelled in any case. */
  ignoresCase: boolean;
}

export interface Core {
  label: string;
  wordSize: number;
  /** The slowest clock in common use, so that no gap comes out too short. */
  defaultHz: number;
  clocksPerCycle: number;
  /** The cycles in one operation of unoptimised code. */
  cyclesPerOperation: number;
}

export interface PortTraits {
  /** The pins of one port. */
  width: number;
  /** A 1 only pulls the pin up weakly, so any pin is also an input. The ports start high. */
  isOpenDrain?: boolean;
  /** Writing 1 to an input turns its pull-up on. */
  latchSetsPullUp?: boolean;
  /** What stands before a port's letter in the name of the register that reads it. */
  inputPrefix: string;
}

/** What a family finds out about one program, beyond what holds for all. */
export interface Variant {
  core?: Partial<Core>;
  compiler?: Partial<Compiler>;
  /** The clock, where the board or the code settles it. */
  clockHz?: number;
  /** The clock that macros or the project state is only the crystal, which the family knows to be multiplied. */
  multipliesCrystal?: boolean;
  /** The device, in a spelling of the family's own choice, for the family's own use. */
  device?: string;
}

export interface Family extends Part {
  id: string;
  core: Core;
  ports: PortTraits;
  /** Whether an include, spelled as in `Evidence.headers`, is one of this family's. */
  hasHeader(header: string): boolean;
  /** For a program that is no sketch and has no telling include: whether this text uses the family's names. */
  isSuggestedBy?(text: string): boolean;
  /** Whether a sketch is for this family, and not for an Uno. */
  runsSketch?(program: Evidence): boolean;
  /** What its toolchain would define, going by the text of the opened file. */
  predefinedMacros?(text: string, isSketch: boolean): Record<string, string> | undefined;
  variantOf?(program: Evidence): Variant;
  /** For a chip whose program sets its clock as it runs: the clock now. Loops that only count are timed by it. */
  countingHz?(board: Board): number;
  portRegisterNamed?(name: string): PortRegister | undefined;
  /** For code that spells addresses out. `used` are the addresses that the run has reached so far. */
  portRegisterAt?(address: number, used: Iterable<number>): PortRegister | undefined;
}

export interface Target extends Core, Compiler {
  family: Family;
  device: string;
  isSketch: boolean;
  pointerSize: number;
  clockHz: number;
  /** Whether the program or an annotation gave the clock. */
  clockIsKnown: boolean;
  /** One instruction cycle, and one operation of unoptimised code. */
  cycleNs: number;
  operationNs: number;
  /** The family first, then the parts that the program uses, in the order in which names are looked up. */
  parts: readonly Part[];
  /** Macros of the program that a part has asked for by `settingNames`, where they are defined. */
  settings: Readonly<Record<string, string>>;
}

/** The first answer that a part of the target gives. */
export function askParts<Answer>(target: Target, ask: (part: Part) => Answer | undefined): Answer | undefined {
  for (const part of target.parts) {
    const answer = ask(part);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function isCodeVision({ family, booleanBits }: Target): boolean {
  return family.id === 'avr' && booleanBits;
}
