/**
 * The grammar cannot tell a type from a value, so it sees neither: every operand reaches it as `(1)`, every cast as
 * `(int)` and every member as `.m`, and the tree that it gives is filled in from the tokens.
 */
import type { Expression, TypeName } from '../ast';
import type { Shape } from '../parser';
import { parseShape } from '../parser';
import type { Code } from './code';
import { Unreadable } from './code';
import { readTypeName } from './declarators';
import { isCast, nameAt } from './names';
import { readOperand } from './operands';

interface Word {
  shape: string;
  from: number;
  to: number;
  operand?: Expression;
  type?: TypeName;
  member?: string;
}

const PREFIX = /^(?:[-+!~*&(]|\+\+|--|sizeof|delete)$/;
const INFIX = /^(?:[-+*/%&|^<>=!]=?|<<=?|>>=?|&&|\|\||[?:,([])$/;

export function readExpression(code: Code, from: number, to: number): Expression {
  const words = cutWords(code, from, to);
  if (words.length === 1 && words[0].operand) return words[0].operand;
  const shape = parseShape(
    'expression',
    words.map((word) => word.shape),
  );
  if (!shape) throw new Unreadable('this is not an expression');
  return convert(code, words, shape);
}

function cutWords(code: Code, from: number, to: number): Word[] {
  const words: Word[] = [];
  let wantsOperand = true;
  let depth = 0;
  for (let at = from; at < to; at = words[words.length - 1].to) {
    const word: Word = wantsOperand ? beforeOperand(code, at, to, depth) : afterOperand(code, at, to);
    if (word.shape === '(' || word.shape === '[') {
      code.closing(at, word.shape);
      code.nested(() => undefined, ++depth);
    } else if (word.shape === ')' || word.shape === ']') depth--;
    if (word.shape !== '++' && word.shape !== '--') {
      wantsOperand = !word.operand && word.member === undefined && word.shape !== ')' && word.shape !== ']';
    }
    words.push(word);
  }
  if (wantsOperand) throw new Unreadable('a value is missing');
  return words;
}

function beforeOperand(code: Code, from: number, to: number, depth: number): Word {
  const operand = depth > 0 ? code.nested(() => readOperand(code, from, to), depth) : readOperand(code, from, to);
  if (operand) return { shape: '(1)', from, to: operand.to, operand };
  const text = code.text(from);
  if (text === '(' && isCast(code, from, to)) {
    return { shape: '(int)', from, to: code.after(from), type: readTypeName(code, from + 1, code.partner(from)) };
  }
  if (!PREFIX.test(text) && !(text === ')' && code.text(from - 1) === '(')) throw code.unexpected(from);
  if (code.kind(from) !== 'name') return { shape: text, from, to: from + 1 };
  return { shape: '!', from, to: text === 'delete' && code.text(from + 1) === '[' ? from + 3 : from + 1 };
}

function afterOperand(code: Code, from: number, to: number): Word {
  const text = code.text(from);
  // CodeVision's `PORTB.0` lexes as a name and a fraction.
  if (code.kind(from) === 'number' && /^\.\d+$/.test(text))
    return { shape: '.m', from, to: from + 1, member: text.slice(1) };
  if (text === '.' || text === '->') {
    const numbered = code.kind(from + 1) === 'number' && from + 1 < to;
    const name = numbered ? { text: code.text(from + 1), end: from + 2 } : nameAt(code, from + 1, to);
    if (!name) throw code.unexpected(from + 1);
    const called = code.text(name.end) === '(' || code.text(from + 2) !== '<';
    return { shape: '.m', from, to: called ? name.end : from + 2, member: name.text };
  }
  const closes = (text === ')' || text === ']') && code.partner(from) >= 0;
  if (!closes && (text === '!' || !INFIX.test(text)) && text !== '++' && text !== '--') throw code.unexpected(from);
  // `<=` binds as `<` does, but cannot open template arguments.
  return { shape: text === '<' ? '<=' : text, from, to: from + 1 };
}

function convert(code: Code, words: Word[], shape: Shape): Expression {
  const { children } = shape;
  const [first, last] = [words[shape.from], words[shape.to - 1]];
  if (first === last && first.operand) return first.operand;
  const { from } = first;
  const { to } = last;
  const child = (index: number): Expression => {
    const found = children.at(index);
    if (!found) throw code.unexpected(from);
    return convert(code, words, found);
  };
  const infix = (): string => code.text(words[children[0].to].from);
  switch (shape.type) {
    case 'parenthesized_expression':
      return Object.assign(child(0), { from, to });
    case 'binary_expression':
    case 'comma_expression':
      return { kind: 'binary', operator: infix(), left: child(0), right: child(1), from, to };
    case 'assignment_expression':
      return { kind: 'assign', operator: infix(), target: child(0), value: child(1), from, to };
    case 'conditional_expression':
      return { kind: 'conditional', condition: child(0), then: child(1), otherwise: child(2), from, to };
    case 'unary_expression':
    case 'pointer_expression':
      return prefixed(code.text(from), child(0), from, to);
    case 'update_expression': {
      const prefix = children[0].from > shape.from;
      const operator = (prefix ? first : last).shape as '++' | '--';
      return prefix
        ? { kind: 'update', operator, prefix, operand: child(0), from, to }
        : postfix(code, operator, child(0), to);
    }
    case 'cast_expression':
      if (first.type) return { kind: 'cast', type: first.type, operand: child(-1), from, to };
      break;
    case 'call_expression': {
      const values = children[1].children.map((argument) => convert(code, words, argument));
      return { kind: 'call', callee: child(0), arguments: values, from, to };
    }
    case 'subscript_expression': {
      const index = convert(code, words, children[1].children.at(-1) ?? children[1]);
      return { kind: 'index', array: child(0), index, from, to };
    }
    case 'field_expression':
      return {
        kind: 'member',
        object: child(0),
        name: last.member ?? '',
        arrow: code.text(last.from) === '->',
        from,
        to,
      };
  }
  throw code.unexpected(from);
}

function prefixed(operator: string, operand: Expression, from: number, to: number): Expression {
  if (operator === 'sizeof') return { kind: 'sizeof', of: { value: operand }, from, to };
  if (operator === 'delete') return { kind: 'delete', operand, from, to };
  return { kind: 'unary', operator: operator as '-', operand, from, to };
}

/** The grammar reads `!n--` as `(!n)--`. */
function postfix(code: Code, operator: '++' | '--', operand: Expression, to: number): Expression {
  const { from } = operand;
  const bare = code.partner(from) !== operand.to - 1;
  if (bare && (operand.kind === 'unary' || operand.kind === 'cast' || (operand.kind === 'update' && operand.prefix))) {
    return { ...operand, operand: postfix(code, operator, operand.operand, to), to };
  }
  return { kind: 'update', operator, prefix: false, operand, from, to };
}
