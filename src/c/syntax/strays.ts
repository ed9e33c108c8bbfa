import type { Problem } from '../../text/source';
import type { Token } from '../token';
import { MADE, spanOfToken } from '../token';

const LOOK_ALIKES: Record<string, string> = {
  '–': '-',
  '—': '-',
  '−': '-',
  '×': '*',
  '；': ';',
  '，': ',',
  '（': '(',
  '）': ')',
};

/** Why no compiler would take an `invalid` token. */
export function strayProblem(token: Token): Problem {
  const { text } = token;
  const problem = (message: string, suggestion?: string): Problem => {
    const span = spanOfToken(token);
    return suggestion && !(token.flags & MADE)
      ? { rule: 'syntax', span, message, suggestion }
      : { rule: 'syntax', span, message };
  };
  if (/[“”„‘’]/.test(text)) {
    const straight = text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
    return problem(
      'Curly quotes, as web pages and word processors make them, are not C. Use straight quotes.',
      straight,
    );
  }
  if (text.startsWith('\x1B'))
    return problem("This is a terminal's colour code, which was copied along with the text.");
  const quote = /["']/.exec(text)?.[0];
  if (quote) return problem(`This ${quote === '"' ? 'string' : 'character'} is never closed: ${quote} is missing.`);
  const code = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const meant = LOOK_ALIKES[text];
  const advice = meant ? ` It only looks like "${meant}".` : '';
  return problem(`The character "${text}" (U+${code}) cannot stand outside a string or comment.${advice}`, meant);
}
