import type { Context } from '../context';
import type { Finding } from '../finding';

export function unsupported(context: Context): Finding[] {
  return context.facts('unsupported').map(({ cause, reason }) => ({
    span: cause.span ?? cause.site.span,
    message: `${reason.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.')} The preview may differ from the display.`,
  }));
}
