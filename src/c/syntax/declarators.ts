/** Declarators reach the grammar as shapes such as `( * x [] ) ()`, and its tree gives the order of the parts. */
import type { FunctionTypeName, Parameter, TypeName } from '../ast';
import type { Shape } from '../parser';
import { parseShape } from '../parser';
import type { Code } from './code';
import { readExpression } from './expressions';
import { STATEMENT_WORDS, isSpecifier } from './keywords';
import { isTypeKeyword, isTypeName, nameAt, splitAtCommas, startsDeclaration } from './names';
import { readSpecifiers } from './types';

export const INT: TypeName = { kind: 'named', name: 'int' };

export interface Declarator {
  /** Empty if it has none. */
  name: string;
  nameToken: number;
  type: TypeName;
  /** The qualifiers after the last `*`; absent if there is no `*`. */
  pointerWords?: string[];
  end: number;
}

/** With `mayConstruct`, it stops before brackets that hold the arguments of a constructor. */
export function readDeclarator(code: Code, base: TypeName, from: number, to: number, mayConstruct = false): Declarator {
  const result: Declarator = { name: '', nameToken: from, type: base, end: from };
  const words: string[] = [];
  const starts: number[] = [];
  const add = (word: string, at: number): number => words.push(word) && starts.push(at);
  let at = from;
  let groups = 0;
  for (; at < to; at++) {
    const text = code.keyword(at);
    if (text === '*') result.pointerWords = [];
    if (text === '(' && (/^[*&]$/.test(code.text(at + 1)) || isBracketedName(code, at))) groups++;
    else if (isSpecifier(text) || code.kind(at) === 'interrupt') {
      result.pointerWords?.push(text);
      continue;
    } else if (text !== '*' && text !== '&' && text !== '&&') break;
    add(text === '&&' ? '&' : text, at);
  }
  const destructor = code.text(at) === '~';
  const name = nameAt(code, destructor ? at + 1 : at, to);
  add('x', at);
  if (name) {
    if (isTypeKeyword(code, at) || STATEMENT_WORDS.has(name.text)) throw code.unexpected(at);
    [result.name, result.nameToken, at] = [(destructor ? '~' : '') + name.text, at, name.end];
    if (name.text.endsWith('()cast')) {
      const open = code.find('(', at, to);
      [result.type, at] = [readTypeName(code, at, open), open];
    }
  }
  for (; at < to; at = code.after(at)) {
    const text = code.text(at);
    if (text === ')' && groups-- > 0) add(')', at);
    else if (text === '[') add('[]', at);
    else if (text !== '(' || (mayConstruct && words.at(-1) === 'x' && holdsArguments(code, at, to, base))) break;
    else add('()', at);
  }
  result.end = at;
  if (words.length === 1) return result;
  let shape: Shape | undefined = code.nested(() => parseShape('declarator', words), words.length / 2);
  if (!shape) throw code.unexpected(from);
  for (; shape && shape.to - shape.from > 1; shape = shape.children[0]) {
    result.type = derive(code, shape.type, starts[shape.to - 1], result.type);
  }
  return result;
}

function isBracketedName(code: Code, open: number): boolean {
  return (
    code.kind(open + 1) === 'name' &&
    !isTypeKeyword(code, open + 1) &&
    code.text(open + 2) === ')' &&
    code.text(open + 3) === '('
  );
}

function derive(code: Code, declarator: string, open: number, type: TypeName): TypeName {
  if (declarator === 'pointer_declarator') return { kind: 'pointer', to: type };
  if (declarator === 'reference_declarator') return { kind: 'reference', to: type };
  if (declarator === 'function_declarator') return readParameters(code, open, type);
  if (declarator !== 'array_declarator') return type;
  const close = code.closing(open, '[');
  if (close === open + 1) return { kind: 'array', of: type };
  return { kind: 'array', of: type, length: code.nested(() => readExpression(code, open + 1, close)) };
}

/** Tells `LiquidCrystal lcd(rs, en)` from the prototype `Reading convert(Sample, Mode)`. */
function holdsArguments(code: Code, open: number, to: number, base: TypeName): boolean {
  const close = code.closing(open, '(');
  if (close === open + 1 || close + 1 < to) return false;
  for (const [from, end] of splitAtCommas(code, open + 1, close)) {
    const typed = isTypeName(code, from, code.find('=', from, end));
    if (typed || code.text(from) === '...') return false;
    if (typed === false) return code.text(from + 1) === '(' || !startsDeclaration(code, from, end);
  }
  return base.kind !== 'named' || !/^(?:void|char|int|long|short|float|double|bool|unsigned .*)$/.test(base.name);
}

export function readParameters(code: Code, open: number, returns: TypeName): FunctionTypeName {
  const type: FunctionTypeName = { kind: 'function', returns, parameters: [], variadic: false };
  const close = code.closing(open, '(');
  if (close === open + 2 && code.text(open + 1) === 'void') return type;
  for (const [from, to] of splitAtCommas(code, open + 1, close)) {
    if (code.text(from) === '...') type.variadic = true;
    else type.parameters.push(code.nested(() => readParameter(code, from, to)));
  }
  return type;
}

export function readParameter(code: Code, from: number, to: number): Parameter {
  const equals = code.find('=', from, to);
  // In C, a lone name that is no type is a parameter with an implicit `int`.
  const implicit = !code.cpp && equals === from + 1 && isTypeName(code, from, equals) !== true;
  const specifiers = readSpecifiers(code, from, equals, !implicit);
  const { name, type, end } = readDeclarator(code, specifiers.type ?? INT, specifiers.end, equals);
  if (end < equals || end === from) throw code.unexpected(end);
  const parameter: Parameter = name ? { name, type } : { type };
  if (equals < to) parameter.defaultValue = readExpression(code, equals + 1, to);
  return parameter;
}

export function readTypeName(code: Code, from: number, to: number): TypeName {
  return code.nested(() => {
    const specifiers = readSpecifiers(code, from, to, true);
    const { name, type, end } = readDeclarator(code, specifiers.type ?? INT, specifiers.end, to);
    if (name || end < to || from >= to) throw code.unexpected(name ? specifiers.end : end);
    return type;
  });
}
