import type { Context } from '../context';
import type { Finding } from '../finding';

/** A reason may start with a name from the program, whose case must stay. */
function asSentence(reason: string): string {
  return reason.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/\.?$/, '.');
}

export function unsupported(context: Context): Finding[] {
  return context.facts('unsupported').map(({ cause, reason }) => ({
    span: cause.span ?? cause.site.span,
    message: `${asSentence(reason)} The preview may differ from the display.`,
  }));
}
