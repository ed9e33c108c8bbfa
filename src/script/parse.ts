/** A whole script: its lines, blocks and comments. */
import { isSettingName } from '../rig/settings';
import { LIMITS } from '../text/limits';
import type { SourceFile, Span } from '../text/source';
import { didYouMean } from '../text/suggest';
import { parseAnnotation, parseIgnore } from './annotation';
import type { GlyphStatement, Script, Statement, StatementOf } from './ast';
import { parseGlyphHeader, parseGlyphRows } from './glyph-block';
import { attempt, Line, quote } from './line';
import { meantBy, parseLine } from './statements';
import { parseLiteral, parseNumber } from './values';
import { isKeyword, usageOf } from './vocabulary';

/** Never throws: a line that cannot be read gives a problem, and the others still give their statements. */
export function parseScript(source: SourceFile): Script {
  const parser = new Parser(source);
  const { text, path } = source;
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0, count = 1; start < text.length && !parser.stopped; start = lineEnd.lastIndex, count++) {
    lineEnd.lastIndex = start;
    const end = lineEnd.exec(text)!.index;
    const span = { file: path, start, end: Math.min(end, start + 1) };
    if (end > LIMITS.fileCharacters) parser.stop(span, LIMITS.fileCharacters, 'characters');
    else if (count > LIMITS.scriptLines) parser.stop(span, LIMITS.scriptLines, 'lines');
    else parser.takeLine(start, end);
  }
  return parser.finish();
}

class Parser {
  stopped = false;
  private readonly script: Script = { statements: [], problems: [], ignores: [] };
  private readonly repeats: StatementOf<'repeat'>[] = [];
  private glyph: GlyphStatement | undefined;
  /** Where the last line that held anything ended. */
  private reached = 0;

  constructor(private readonly source: SourceFile) {}

  takeLine(start: number, end: number): void {
    const line = new Line(this.source, start, end, this.script.problems);
    if (line.tokens.length > LIMITS.scriptLines)
      return this.stop(line.tokens[0].span, LIMITS.scriptLines, 'words on a line');
    if (!line.done) {
      this.takeTokens(line);
      this.reached = line.tokens[line.tokens.length - 1].span.end;
    }
    if (line.comment) this.takeComment(line.comment);
    if (this.script.problems.length <= LIMITS.scriptErrors || this.stopped) return;
    this.script.problems.length = LIMITS.scriptErrors;
    this.stop(line.spanOf(start, end), LIMITS.scriptErrors, 'errors');
  }

  stop(span: Span, limit: number, things: string): void {
    const message = `The file has more than ${limit.toLocaleString('en')} ${things}. The rest of it is not read.`;
    this.script.problems.push({ rule: 'limit', span, message });
    this.stopped = true;
  }

  finish(): Script {
    while (this.glyph ?? this.repeats.length > 0) this.closeBlock(undefined);
    return this.script;
  }

  private get body(): Statement[] {
    return this.repeats.at(-1)?.body ?? this.script.statements;
  }

  private takeTokens(line: Line): void {
    const word = this.firstWord(line);
    if (word === 'end') return this.takeEnd(line);
    if (this.glyph) {
      if (!isKeyword(word) && !isSettingName(word)) return parseGlyphRows(line, this.glyph.rows);
      this.closeBlock(undefined);
    }
    if (word === 'glyph') this.openGlyph(line);
    else if (word === 'repeat') this.openRepeat(line);
    else for (const statement of parseLine(line, ['end'])) this.body.push(statement);
  }

  /** A mistyped block keyword is reported and then taken as meant, so that one typo gives one error. */
  private firstWord(line: Line): string {
    const { text, span } = line.tokens[0];
    const word = text.toLowerCase();
    const known = word === 'end' || isKeyword(word) || isSettingName(word);
    if (known || !/^[a-z]{2}/.test(word) || parseLiteral(word) !== undefined) return word;
    const suggestion = /^end(?:repeat|glyph)$/.test(word) ? 'end' : meantBy(word, ['end']);
    const inBlock = this.glyph !== undefined || this.repeats.length > 0;
    const fits = suggestion === 'end' ? inBlock && line.tokens.length === 1 : line.tokens.length > 1;
    if (!fits || (suggestion !== 'end' && suggestion !== 'glyph' && suggestion !== 'repeat')) return word;
    const message = `Unknown statement ${quote(text)}.${didYouMean(suggestion)}`;
    line.problems.push({ rule: 'syntax', span, message, suggestion });
    return suggestion;
  }

  private openGlyph(line: Line): void {
    line.take('');
    this.glyph = { kind: 'glyph', span: line.span, rows: [], block: line.span, closed: false };
    parseGlyphHeader(line, this.glyph);
    this.body.push(this.glyph);
  }

  private openRepeat(line: Line): void {
    const { span } = line;
    if (this.repeats.length >= LIMITS.nesting) {
      return this.stop(span, LIMITS.nesting, 'blocks inside each other');
    }
    const repeat: StatementOf<'repeat'> = { kind: 'repeat', span, count: 1, body: [], block: span, closed: false };
    attempt(line.problems, () => {
      line.take('');
      repeat.count = parseNumber(line, 'a count').value;
      line.finish(usageOf('repeat'));
    });
    this.body.push(repeat);
    this.repeats.push(repeat);
  }

  private takeEnd(line: Line): void {
    const { span } = line.take('');
    attempt(line.problems, () => line.finish('end'));
    if (this.glyph ?? this.repeats.length > 0) this.closeBlock(span);
    else line.problems.push({ rule: 'syntax', span, message: 'This "end" has no "glyph" or "repeat" to close.' });
  }

  private closeBlock(end: Span | undefined): void {
    const open = this.glyph ?? this.repeats.pop()!;
    this.glyph = undefined;
    open.block = { ...open.span, end: end?.end ?? this.reached };
    open.closed = end !== undefined;
    if (open.closed || this.stopped) return;
    const { problems } = this.script;
    const reported = problems.findLast(({ span }) => span.start === open.span.start);
    if (!reported) problems.push({ rule: 'syntax', span: open.span, message: `This "${open.kind}" has no "end".` });
  }

  private takeComment(whole: Span): void {
    const mark = /(?<!\/)\/\/+\s*@lcd(?![\w-])/i.exec(this.source.text.slice(whole.start, whole.end));
    if (!mark) return;
    const body = { ...whole, start: whole.start + mark.index + mark[0].length };
    const ignore = parseIgnore(this.source, body, whole);
    if (ignore) this.script.ignores.push(ignore);
    // Further on in a comment, an annotation belongs to a line that is commented out.
    if (ignore || mark.index > 0) return;
    for (const statement of parseAnnotation(this.source, body, this.script.problems)) this.body.push(statement);
  }
}
