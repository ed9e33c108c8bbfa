import { LIMITS, LimitError } from '../../text/limits';
import type { Integer } from '../integers';
import { applyBinary, applyUnary, commonType, convert, truth } from '../integers';
import { literalBytes, numberLiteral } from '../literals';
import { LOOSEST, precedenceOf } from '../syntax/precedence';
import type { Token } from '../token';
import { closingParenthesis } from '../token';

const INTMAX = { bits: 64, unsigned: false };
const ZERO = truth(false, INTMAX);

export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    xor: '^',
    bitand: '&',
    bitor: '|',
    compl: '~',
    not_eq: '!=',
    and_eq: '&=',
    or_eq: '|=',
    xor_eq: '^=',
  }),
);

/** The truth of an expanded `#if` line, or undefined if it is malformed. */
export function evaluateCondition(tokens: Token[], isDefined: (name: string) => boolean): boolean | undefined {
  let next = 0;
  let depth = 0;
  let malformed = false;
  const peek = (): string => OPERATOR_WORDS.get(tokens[next]?.text) ?? tokens[next]?.text ?? '';
  const accept = (text: string): boolean => peek() === text && ++next > 0;

  function nested(read: () => Integer): Integer {
    if (++depth > LIMITS.nesting) throw new LimitError(`This condition nests more than ${LIMITS.nesting} deep.`);
    const value = read();
    depth--;
    return value;
  }

  function conditional(): Integer {
    const condition = binary(LOOSEST);
    if (!accept('?')) return condition;
    const then = nested(conditional);
    if (!accept(':')) malformed = true;
    const otherwise = nested(conditional);
    return convert((condition.value ? then : otherwise).value, commonType(then, otherwise, INTMAX));
  }

  function binary(lowest: number): Integer {
    let left = unary();
    for (;;) {
      const operator = peek();
      const level = precedenceOf(operator);
      if (level < lowest) return left;
      next++;
      // A divisor of zero is most often a macro from a vendor header that is absent.
      left = applyBinary(operator, left, binary(level + 1), INTMAX) ?? ZERO;
    }
  }

  function unary(): Integer {
    const text = peek();
    const token = tokens[next++] as Token | undefined;
    if (['-', '+', '!', '~'].includes(text)) return applyUnary(text, nested(unary), INTMAX);
    if (text === '(') {
      const value = nested(conditional);
      if (!accept(')')) malformed = true;
      return value;
    }
    if (text === 'defined') {
      const bracketed = accept('(');
      const name = tokens[next++]?.text ?? '';
      if (bracketed && !accept(')')) malformed = true;
      return truth(isDefined(name), INTMAX);
    }
    if (token?.kind === 'name') {
      next = Math.max(next, closingParenthesis(tokens, next) + 1);
      return truth(text === 'true', INTMAX);
    }
    if (token?.kind === 'character') return convert(BigInt(literalBytes(token, 0)[0]?.value ?? 0), INTMAX);
    const number = token?.kind === 'number' ? numberLiteral(text, 0) : undefined;
    if (number?.kind === 'integer') {
      return convert(number.value, { bits: 64, unsigned: number.unsigned || number.value >= 1n << 63n });
    }
    malformed = true;
    return ZERO;
  }

  const { value } = conditional();
  return malformed || next !== tokens.length ? undefined : value !== 0n;
}
