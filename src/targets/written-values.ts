/** Reads a clock's set-up from the text, since the time that code takes must be known before it runs. */

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/**
 * What plain statements such as `CLKSEL = 0x03;` and `CSCTL2 |= FLLD_0 + 243;` leave in these registers, in the order
 * of the text. A statement with any other operator, or with a name that `constantNamed` does not know, is left out.
 */
export function writtenValues(
  texts: readonly string[],
  registers: readonly string[],
  constantNamed: (name: string) => number | undefined,
  resetValues: Readonly<Record<string, number>> = {},
): Map<string, number> {
  const statement = new RegExp(String.raw`\b(${registers.join('|')})\s*(\|?)=([\w\s|+()]+);`, 'g');
  const values = new Map<string, number>();
  for (const text of texts) {
    if (!registers.some((register) => text.includes(register))) continue;
    for (const [, register, keepsBits, expression] of text.replace(COMMENT, ' ').matchAll(statement)) {
      const terms = expression.match(/\w+/g)?.map((term) => constantNamed(term) ?? Number(term)) ?? [NaN];
      if (terms.some(Number.isNaN)) continue;
      const before = keepsBits ? (values.get(register) ?? resetValues[register] ?? 0) : 0;
      values.set(
        register,
        terms.reduce((value, term) => value | term, before),
      );
    }
  }
  return values;
}
