/** Where statements and declarations end. Each is parsed alone, so a syntax error cannot spread. */
import { MADE, startsLine } from '../token';
import type { Code } from './code';
import { RECORD_WORDS, STATEMENT_WORDS } from './keywords';
import { closingAngle, isCast, isTypeKeyword, startsType } from './names';

const MACRO_LIKE = /^(?:_|[A-Z][A-Z\d_]+$)/;
const AFTER_HEAD = /^(?:const|volatile|override|final|noexcept|throw)$/;

/** The index of the `;`, or of the token that shows that it is missing. */
export function statementEnd(code: Code, from: number, to: number): number {
  let broken = false;
  for (let at = from; at < to; at = code.after(at)) {
    const text = code.text(at);
    if (text === ';') return at;
    if (at > from) {
      if (STATEMENT_WORDS.has(text) || code.kind(at) === 'assembly') return at;
      if (startsLine(code.tokens[at]) && (broken || startsAfresh(code, from, at, to))) return at;
      const afterCall = code.text(at - 1) === ')' && code.partner(at - 1) === from + 1 && code.text(from) !== 'return';
      if (text === '{' && (broken || afterCall)) return at;
    }
    broken ||= isBroken(code, at);
  }
  return to;
}

/** Just past the `;` or the function body. */
export function declarationEnd(code: Code, from: number, to: number): number {
  let [broken, assigned, called, initializers] = [false, false, false, false];
  let start = from;
  if (code.keyword(from) === 'template') start = Math.max(from, closingAngle(code, from + 1, to) + 1);
  for (let at = start; at < to; at = code.after(at)) {
    const text = code.text(at);
    if (text === ';' || (at === from && code.kind(at) === 'assembly')) return at + 1;
    if (!assigned && code.text(at - 1) === ')' && at > start) {
      const body = oldStyleBody(code, code.partner(at - 1), to);
      if (body > 0) return code.after(body);
    }
    if (at > start && startsLine(code.tokens[at]) && text !== '{') {
      const continues = !assigned && (called ? AFTER_HEAD.test(text) : isDeclaratorName(code, at));
      if (broken || (!continues && startsAfresh(code, start, at, to))) return at;
    }
    if (text === '{' && !assigned) {
      const memberValue = initializers && code.kind(at - 1) === 'name';
      if ((called && !memberValue) || code.keyword(from) === 'namespace' || at === from) return code.after(at);
    }
    if (text === '=' && code.keyword(at - 1) !== 'operator') assigned = true;
    if (text === '(') called = true;
    if (text === ':' && called) initializers = true;
    broken ||= isBroken(code, at);
  }
  return to;
}

/** The `{` of a function whose parameters, at `open`, are declared between its head and its body; or -1. */
export function oldStyleBody(code: Code, open: number, to: number): number {
  const close = code.partner(open);
  if (open < 0 || close <= open + 1 || code.kind(close + 1) !== 'name') return -1;
  for (let at = open + 1; at < close; at += 2) {
    if (code.kind(at) !== 'name' || startsType(code, at) || (at + 1 < close && code.text(at + 1) !== ',')) return -1;
  }
  const body = code.find('{', close + 1, Math.min(to, close + 200));
  return code.text(body) === '{' && code.text(body - 1) === ';' ? body : -1;
}

function isBroken(code: Code, at: number): boolean {
  const text = code.text(at);
  return code.kind(at) === 'invalid' || ((text === '(' || text === '[') && code.partner(at) < 0);
}

/** As in a definition that has its return type on the line above. */
function isDeclaratorName(code: Code, at: number): boolean {
  return !isTypeKeyword(code, at) && /^(?:[(;=,[]|::)$/.test(code.text(at + 1));
}

/** Whether the line that starts at `at` cannot go on from the one before. */
function startsAfresh(code: Code, from: number, at: number, to: number): boolean {
  if (code.kind(at) !== 'name') return false;
  const previous = code.text(at - 1);
  if (code.kind(at - 1) === 'name') {
    if (code.text(at - 2) === '::' && isDeclaratorName(code, at)) return false;
    const operator = /^(?:sizeof|new|delete|throw|public|private|protected)$/.test(previous);
    return !operator && !startsType(code, at - 1) && !RECORD_WORDS.has(code.text(at - 2));
  }
  if (code.kind(at - 1) !== 'symbol') return code.kind(at - 1) !== 'interrupt' && code.text(at - 2) !== 'extern';
  if (previous === ')') {
    const open = code.partner(at - 1);
    if (code.keyword(open - 1) === 'new') return false;
    return (
      (open > from && code.kind(open - 1) === 'name' && code.text(open - 1) !== 'return') || !isCast(code, open, to)
    );
  }
  if (previous === '}') return code.text(code.partner(at - 1) - 1) === '=' || !isDeclaratorName(code, at);
  if (previous === ']' || previous === '++' || previous === '--') return true;
  return (previous === '=' || previous === '.') && isTypeKeyword(code, at) && code.text(at + 1) !== '(';
}

/** Notes a missing `;` before `end`, unless an unknown macro, which may bring its own, could be the cause. */
export function noteMissingSemicolon(code: Code, from: number, end: number): void {
  const last = code.text(end - 1) === ')' ? code.partner(end - 1) - 1 : end - 1;
  const unknown = (at: number): boolean => code.kind(at) === 'name' && !code.meaning(code.text(at));
  const member = /^(?:\.|->)$/.test(code.text(last - 1));
  // A brace that was missing too has been reported.
  if (code.text(end - 1) === '}' && code.tokens[end - 1].flags & MADE) return;
  if ((unknown(last) && !member && last === from) || code.text(end) === '{') return;
  if (unknown(last) && !member && MACRO_LIKE.test(code.text(last))) return;
  code.faults.push({ token: end - 1, message: 'A ";" is missing after this.' });
}

/** Notes the first bracket in a statement that has no partner, unless a broken literal swallowed that. */
export function noteOpenBracket(code: Code, from: number, to: number): void {
  let lone = -1;
  for (let at = from; at < to; at = code.after(at)) {
    if (code.kind(at) === 'invalid') return;
    if (lone < 0 && /^[()[\]]$/.test(code.text(at)) && code.partner(at) < 0) lone = at;
  }
  // An unknown macro may take statements as its arguments, and then the brackets still pair up.
  if (lone >= 0 && !code.bracketsPairUp)
    code.faults.push({ token: lone, message: `This "${code.text(lone)}" has no partner.` });
}
