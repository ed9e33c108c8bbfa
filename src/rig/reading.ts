import type { Problem, SourceFile, Span } from '../text/source';
import type { Control, Play, ScenarioOutline } from './controls';
import type { Trace } from './trace';

/** An `@lcd ignore` or `@lcd ignore-file` comment. */
export interface Ignore {
  /** As written, each with its place. None means every rule. */
  rules: { name: string; span: Span }[];
  comment: Span;
  wholeFile: boolean;
}

/** A value that the firmware reads from the outside world, and the stand-in that it got. */
export interface AssumedInput {
  /** As `@lcd assume` spells it. */
  name: string;
  /** As `@lcd assume` spells it: a number, or text in quotes. */
  value: string;
  /** Whether the user gave the value. */
  given: boolean;
  span: Span;
}

export interface FirmwareReport {
  /** How the display was found, as a sentence; absent if nothing reached one. */
  found?: string;
  /** Why nothing reached a display, or no text did, and which annotation would help. */
  advice?: string;
  /** The program has a display driver, and the run entered none of its functions. */
  isDriverUnreached?: boolean;
  /** The function that the run started from. */
  entry?: { name: string; span: Span };
  /** No setting and nothing in the program tells the size. */
  sizeIsGuessed?: boolean;
  /** The transfers may have been decoded wrongly, so no rule judges them. */
  wiringIsGuessed?: boolean;
  /** The roles of byte functions were guessed, so what the rules find is only information. */
  isDoubtful?: boolean;
  /** How long the chip can stay in reset after power-on; absent where fuses, a bootloader or the board decide. */
  longestResetNs?: number;
  /** When a function that is previewed by itself began. */
  previewNs?: number;
  inputs: AssumedInput[];
  controls: Control[];
  scenarios: ScenarioOutline[];
  /** Absent for a run that nobody touched. */
  play?: Play;
  /** It read a memory that starts erased here, and may hold anything on the real device. */
  readsErasedMemory?: boolean;
  /** Functions without parameters that draw; `entry` previews one after init. */
  drawingFunctions: { name: string; span: Span }[];
  /** The delay functions that the program calls, for a fix to use. */
  delays: { name: string; unitNs: number; files: string[] }[];
  /** Why the run ended, as a sentence. */
  ending: string;
}

/** What every reader gives. */
export interface Reading {
  /** `none` is a C file with neither arrays nor a program that reaches a display. */
  kind: 'script' | 'arrays' | 'firmware' | 'none';
  trace: Trace;
  /** Every file that was read, the opened one first. */
  sources: SourceFile[];
  problems: Problem[];
  ignores: Ignore[];
  /** What was assumed, a sentence each. */
  assumptions: string[];
  /** The `@lcd` comments above the stream arrays. */
  arrays?: { name: string; span: Span }[];
  firmware?: FirmwareReport;
}
