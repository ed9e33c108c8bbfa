/** Programs for the kernels' tests. They write to the display with `put`, `say` and `number`. */
import { runFiles } from '../firmware/run';

export function program(header: string, code: string) {
  return `${header}
// @lcd driver data=put
void say(const char *text) { while (*text) put(*text++); }
void number(long value) { char text[12]; sprintf(text, "%ld ", value); say(text); }
${code}`;
}

/** `timesMs` has the time of each character, counted from the first and rounded. */
export async function run(header: string, code: string, files: Record<string, string> = {}) {
  const result = await runFiles({ 'main.c': program(header, code), ...files });
  const { count, timeNs } = result.analysis.trace.transfers;
  const times = [...timeNs.subarray(count - result.text.length, count)];
  const timesMs = times.map((ns) => Math.round((ns - times[0]) / 1e6));
  return { ...result, text: result.text.trimEnd(), timesMs };
}
