import { LIMITS, LimitError } from '../../text/limits';
import { literalBytes, numberLiteral } from '../literals';
import { LOOSEST, precedenceOf } from '../syntax/precedence';
import type { Token } from '../token';
import { closingParenthesis } from '../token';
import { applyBinary, applyUnary, type Constant, constantOf, converted, isTrue, truth } from '../types/constant';
import { type ArithmeticModel, commonType } from '../types/conversions';
import { INT64, UINT64 } from '../types/types';

/** In a condition, every integer has 64 bits. */
const INTMAX: ArithmeticModel = { int: INT64, pointerSize: 8, booleanBits: false };
const ZERO = truth(false);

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

  function nested(read: () => Constant): Constant {
    if (++depth > LIMITS.nesting) throw new LimitError(`This condition nests more than ${LIMITS.nesting} deep.`);
    const value = read();
    depth--;
    return value;
  }

  function conditional(): Constant {
    const condition = binary(LOOSEST);
    if (!accept('?')) return condition;
    const then = nested(conditional);
    if (!accept(':')) malformed = true;
    const otherwise = nested(conditional);
    return converted(isTrue(condition) ? then : otherwise, commonType(INTMAX, then.type, otherwise.type));
  }

  function binary(lowest: number): Constant {
    let left = unary();
    for (;;) {
      const operator = peek();
      const level = precedenceOf(operator);
      if (level < lowest) return left;
      next++;
      // A divisor of zero is no fault: it is most often a macro from a vendor header that is absent.
      left = applyBinary(INTMAX, operator, left, binary(level + 1)) ?? ZERO;
    }
  }

  function unary(): Constant {
    const text = peek();
    const token = tokens[next++] as Token | undefined;
    if (['-', '+', '!', '~'].includes(text)) return applyUnary(INTMAX, text, nested(unary)) ?? ZERO;
    if (text === '(') {
      const value = nested(conditional);
      if (!accept(')')) malformed = true;
      return value;
    }
    if (text === 'defined') {
      const bracketed = accept('(');
      const name = tokens[next++]?.text ?? '';
      if (bracketed && !accept(')')) malformed = true;
      return truth(isDefined(name));
    }
    if (token?.kind === 'name') {
      next = Math.max(next, closingParenthesis(tokens, next) + 1);
      return truth(text === 'true');
    }
    if (token?.kind === 'character') return constantOf(INT64, literalBytes(token, 0)[0]?.value ?? 0);
    const number = token?.kind === 'number' ? numberLiteral(text, 0) : undefined;
    if (number?.kind === 'integer') {
      return constantOf(number.unsigned || number.value >= 1n << 63n ? UINT64 : INT64, number.value);
    }
    malformed = true;
    return ZERO;
  }

  const result = conditional();
  return malformed || next !== tokens.length ? undefined : isTrue(result);
}
