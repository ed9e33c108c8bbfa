/** The statements and settings that take one line. */
import { isSettingName, parseSetting, SETTING_NAMES, type SettingName } from '../rig/settings';
import { LIMITS } from '../text/limits';
import type { SourceFile, Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import type { NumberValue, SettingStatement, Statement } from './ast';
import { attempt, fail, type Line, quote, type Token, unexpected } from './line';
import { parseByte, parseDuration, parseNumber, parseValues } from './values';
import { isKeyword, type Keyword, KEYWORDS, OTHER_NAMES, usageOf } from './vocabulary';

type OneLineKeyword = Exclude<Keyword, 'glyph' | 'repeat'>;

const PARSERS: Record<OneLineKeyword, (line: Line, span: Span) => Statement> = {
  init: (_, span) => ({ kind: 'init', span }),
  clear: (_, span) => ({ kind: 'clear', span }),
  home: (_, span) => ({ kind: 'home', span }),
  busy: (_, span) => ({ kind: 'busy', span }),
  print: (line, span) => ({ kind: 'print', span, values: parseValues(line, true) }),
  cmd: (line, span) => ({ kind: 'cmd', span, values: parseValues(line) }),
  data: (line, span) => ({ kind: 'data', span, values: parseValues(line) }),
  backlight: (line, span) => ({ kind: 'backlight', span, on: line.oneOf('on', 'off') === 'on' }),
  select: (line, span) => ({ kind: 'select', span, chip: Number(line.oneOf('1', '2')) - 1 }),
  goto(line, span) {
    return { kind: 'goto', span, column: parseByte(line, 'a column and a row'), row: parseByte(line, 'a row') };
  },
  display(line, span) {
    const on = line.oneOf('on', 'off') === 'on';
    const shown = new Set<string>();
    while (line.peek()?.kind === 'word') shown.add(line.oneOf('cursor', 'blink'));
    return { kind: 'display', span, on, cursor: shown.has('cursor'), blink: shown.has('blink') };
  },
  entry(line, span) {
    const increment = line.oneOf('increment', 'decrement') === 'increment';
    return { kind: 'entry', span, increment, shift: !line.done && line.oneOf('shift') === 'shift' };
  },
  shift(line, span) {
    const display = line.oneOf('cursor', 'display') === 'display';
    const right = line.oneOf('left', 'right') === 'right';
    return { kind: 'shift', span, display, right, count: line.done ? 1 : parseNumber(line, 'a count').value };
  },
  nibble(line, span) {
    const values: NumberValue[] = [];
    let rs = false;
    while (!line.done || values.length === 0) {
      if (!line.accept('rs')) values.push(parseNibble(line));
      else rs = line.oneOf('=') && line.oneOf('0', '1') === '1';
    }
    return { kind: 'nibble', span, values, rs };
  },
  read(line, span) {
    const of = line.oneOf('status', 'data');
    const expect = !line.done && line.oneOf('expect') ? parseByte(line, 'a byte after "expect"') : undefined;
    return { kind: 'read', span, of, expect };
  },
  i2c: (line, span) => ({ kind: 'i2c', span, address: parseByte(line, 'an address'), values: parseValues(line) }),
  wait(line, span) {
    const { ns, span: amount } = parseDuration(line);
    return { kind: 'wait', span, ns, amount };
  },
};

function parseNibble(line: Line): NumberValue {
  const nibble = parseNumber(line, 'a value from 0 to 15');
  const { value, span } = nibble;
  if (value <= 0x0f) return nibble;
  const suggestion = value <= 0xff && (value & 0x0f) === 0 ? `0x${(value >> 4).toString(16).toUpperCase()}` : undefined;
  const message = `${quote(line.textOf(span))} does not fit in a nibble (0 to 15), which is sent on DB7-4.`;
  return fail(span, message + didYouMean(suggestion), suggestion);
}

/** A statement, or one or more settings. What cannot be read is noted in the line's problems and left out. */
export function parseLine(line: Line, otherWords: readonly string[] = []): Statement[] {
  const statements: Statement[] = [];
  attempt(line.problems, () => {
    const word = line.tokens[0].text.toLowerCase();
    if (isKeyword(word)) statements.push(parseStatement(line, word));
    else if (isSettingName(word) || line.peek(1)?.text === '=') parseSettings(line, statements);
    else unknownWord(line.tokens[0], otherWords);
  });
  return statements;
}

function parseStatement(line: Line, keyword: Keyword): Statement {
  const { span } = line.take('');
  if (keyword === 'glyph' || keyword === 'repeat')
    fail(span, `"${keyword}" takes several lines, so only a script can hold it.`);
  const statement = PARSERS[keyword](line, line.span);
  if (!line.done) line.finish(usageOf(keyword));
  return statement;
}

/** The keyword, setting or other word that an unknown one was most likely meant to be. */
export function meantBy(word: string, otherWords: readonly string[]): string | undefined {
  const name = word.toLowerCase().replace(/^lcd[._]?/, '');
  return OTHER_NAMES.get(name) ?? nearest(name, [...KEYWORDS, ...SETTING_NAMES, ...otherWords]);
}

function unknownWord(token: Token, otherWords: readonly string[]): never {
  const { text, span, kind } = token;
  if (/^[.#]{5}$/.test(text)) fail(span, 'This row of dots is outside a "glyph" block.');
  if (text.startsWith('#')) fail(span, 'A comment starts with "//".');
  if (kind === 'quoted') fail(span, 'A string needs "print" or "data" before it.');
  if (/^[\d$]/.test(text) && !/^[12]2c$/i.test(text)) fail(span, 'A byte needs "cmd" or "data" before it.');
  if (kind === 'mark' || !/\p{L}/u.test(text)) unexpected(token, 'A line starts with a statement or a setting.');
  const suggestion = meantBy(text, otherWords);
  return fail(span, `Unknown statement ${quote(text)}.${didYouMean(suggestion)}`, suggestion);
}

/** `module 20x4`, or any number of `name=value`. One bad value does not cost the others. */
function parseSettings(line: Line, statements: Statement[]): void {
  while (!line.done && line.problems.length <= LIMITS.scriptErrors) {
    const name = line.take('');
    if (name.kind !== 'word') unexpected(name, 'Expected a setting.');
    line.accept('=');
    const first = line.peek(1)?.text === '=' ? undefined : line.peek();
    if (first) line.take('');
    if (/^(?:[nuµμm]?s|v)$/i.test(line.peek()?.text ?? '')) line.take('');
    const value = first ? line.since(first) : line.spanOf(name.span.end, name.span.end);
    const setting = attempt(line.problems, () => settingAt(line.source, name.span, value));
    if (setting) statements.push(setting);
    const next = line.peek();
    if (!next || line.peek(1)?.text === '=' || isSettingName(next.text.toLowerCase())) continue;
    if (setting) line.finish(`${setting.name} VALUE`);
    return;
  }
}

/** Throws a `LineError`: call it through `attempt`. */
export function settingAt({ text }: SourceFile, name: Span, value: Span): SettingStatement {
  const word = text.slice(name.start, name.end);
  const parsed = parseSetting(word, text.slice(value.start, value.end).replace(/^"(.*)"$/, '$1'));
  const span = { ...name, end: value.end };
  if ('error' in parsed) {
    const missing = value.start === value.end;
    const atName = parsed.at === 'name';
    fail(atName || missing ? name : value, parsed.error, atName || !missing ? parsed.suggestion : undefined);
  }
  return { kind: 'setting', span, name: word.toLowerCase() as SettingName, values: parsed.values, valueSpan: value };
}
