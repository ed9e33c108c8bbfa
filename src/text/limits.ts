/** Past one of these, input gets a `limit` diagnostic. docs/limits.md states them. */
export const LIMITS = {
  fileCharacters: 4_000_000,
  /** Blocks, brackets and expressions. */
  nesting: 200,
  includeDepth: 32,
  /** Tokens in one C file with its includes. */
  sourceTokens: 1_000_000,
  /** Tokens that macros may produce in one source file. */
  macroTokens: 1_000_000,
  /** Lines of a script, and words on one of them. */
  scriptLines: 100_000,
  /** So many errors mean that the file is no script at all. */
  scriptErrors: 1000,
  /** In the annotated arrays of one file, counting each byte of a string. */
  arrayElements: 200_000,
  repeatCount: 1_000_000,
  /** Script statements run, counting each pass of a `repeat`. */
  statements: 5_000_000,
  transfers: 1_200_000,
  /** Each is a frame, which costs several times as much as a transfer. */
  clears: 200_000,
  /** One simulated day keeps every time an exact integer. */
  simulatedNs: 86_400e9,
  callDepth: 200,
  memoryBytes: 16 << 20,
  /** Interpreter steps. */
  steps: 10_000_000,
  /** The same, for a run that is asked to go on to a given time. */
  stepsToTime: 100_000_000,
  /** RTOS tasks at one time. */
  tasks: 64,
  /** In one run, a scenario's included. */
  actions: 10_000,
  /** The detents, keys or characters of one action. */
  repeatsInAction: 10_000,
  /** A time in an action. */
  waitNs: 43_200e9,
} as const;

/** Unwinds a reader to its entry point, which reports it and keeps the screen so far. */
export class LimitError extends Error {}
