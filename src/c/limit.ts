import { LimitError } from '../text/limits';

/** The limits on depth suit Node's stack, and a browser's worker may run out of its own sooner. */
export function isLimit(error: unknown): error is Error {
  return error instanceof LimitError || (error instanceof Error && /call stack|recursion/i.test(error.message));
}

/** The message of a limit that was passed; any other error is thrown on. */
export function limitMessage(error: unknown): string {
  if (!isLimit(error)) throw error;
  return error instanceof LimitError ? error.message : 'This code nests too deep.';
}
