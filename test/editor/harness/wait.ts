import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a loaded machine. A passing test never waits this long. */
export const PATIENCE_MS = Number(process.env.EDITOR_PATIENCE_MS ?? 90_000);

/** Repeats `check` until it stops throwing, and gives its value; at the deadline, its last error. */
export async function eventually<T>(check: () => T | Promise<T>, patienceMs = PATIENCE_MS): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
