import { LimitError } from '../text/limits';

/**
 * The message of a limit that was passed; any other error is thrown on. The limits on depth suit Node's stack, and a
 * browser's worker may run out of its own sooner.
 */
export function limitMessage(error: unknown): string {
  if (error instanceof LimitError) return error.message;
  if (error instanceof Error && /call stack|recursion/i.test(error.message)) return 'This code nests too deep.';
  throw error;
}
