/** The values that `@lcd assume` and `set` take: a number, `true`, `false`, `HIGH`, `LOW`, a character, or text in quotes. */
export function parseAssumed(text: string): number | string | undefined {
  const word = { true: 1, high: 1, false: 0, low: 0 }[text.toLowerCase()];
  if (typeof word === 'number') return word;
  if (/^'.'$/.test(text)) return text.charCodeAt(1);
  if (/^".*"$/s.test(text) && text.length > 1) return text.slice(1, -1).replace(/\\(.)/g, '$1');
  const number = text.trim() === '' ? NaN : Number(text);
  return Number.isFinite(number) ? number : undefined;
}
