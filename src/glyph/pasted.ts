/** Reads glyphs from a scrap of code in any language: C, Python, Rust, assembly, a script, bare numbers or dot art. */
import { fitRows, type Glyph, type Height, rowsPerGlyph } from './bitmap';
import { readLiteral, type Syntax } from './styles';

const MOST_PASTED_CHARACTERS = 100_000;

/** Fewer numbers in a row are arguments and sizes, not dots. */
const FEWEST_ROWS = 5;
const DIRECTIVE = /(?<![\w.])(?:\.byte|\.?db|dt|retlw|dc\.b|fcb)(?=[ \t]+[\d$%b])/gi;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<![.#])#(?![.#]).*/g;
const TOKEN = /\\x[\da-f]{1,2}|\\[0-7]{1,3}|[.#]{2,}|b'[01]+'|[$%.]?\w+(?:'[01]+)*|[^\s'"]/gi;
const NAMED = /\b([a-z_]\w*)\s*[[:=]/i;
const SCRIPT_HEADER = /^\s*glyph\s+\d\w*[\s,]*(\S+)?/i;
const OPERATOR = /^[-+*/|&^~<>]$/;

interface Token {
  text: string;
  /** What the last definition before it is called. */
  name: string;
  startsLine: boolean;
}

/** Numbers with nothing but commas between them. */
interface Run {
  name: string;
  literals: string[];
  /** A neighbour that makes it part of a list with macros or expressions. */
  intruder?: string;
}

function tokensOf(code: string): Token[] {
  const isAssembly = code.search(DIRECTIVE) >= 0;
  const bare = code.replace(COMMENT, ' ');
  const lines = (isAssembly ? bare.replace(/;.*/g, '').replace(DIRECTIVE, '') : bare).split(/\r\n?|\n/);
  let name = '';
  return lines.flatMap((line) => {
    const header = SCRIPT_HEADER.exec(line);
    name = header ? (header[1] ?? '') : (NAMED.exec(line)?.[1] ?? name);
    const texts = header ? ['glyph'] : (line.match(TOKEN) ?? []);
    return texts.map((text, index) => ({ text, name, startsLine: index === 0 }));
  });
}

function intruderAt(tokens: Token[], first: number, next: number): string | undefined {
  const [before, after] = [tokens[first - 1]?.text ?? '', tokens[next]];
  if (before === ',' || OPERATOR.test(before)) return tokens[first - 2]?.text;
  if (!after || /^[}\])]$/.test(after.text)) return undefined;
  const continuesList = tokens[next - 1].text === ',' && (!after.startsLine || /^[,}\]]$/.test(tokens[next + 1]?.text));
  return continuesList || OPERATOR.test(after.text) ? after.text : undefined;
}

function runsOf(tokens: Token[]): Run[] {
  const isNumber = (index: number): boolean =>
    tokens[index].text !== '.' && !!readLiteral(tokens[index].text, 'script');
  const runs: Run[] = [];
  for (let first = 0; first < tokens.length; first++) {
    if (!isNumber(first)) continue;
    let next = first;
    while (next < tokens.length && (tokens[next].text === ',' || isNumber(next))) next++;
    const literals = tokens.slice(first, next).flatMap(({ text }) => (text === ',' ? [] : [text]));
    const isBlock = tokens[first - 1]?.text === 'glyph';
    if (isBlock || literals.length >= FEWEST_ROWS) {
      runs.push({ name: tokens[first].name, literals, intruder: intruderAt(tokens, first, next) });
    }
    first = next;
  }
  return runs;
}

function valuesOf(literals: string[], syntax: Syntax): number[] {
  const isBareBinary = literals.every((text) => /^(?:000)?[01]{5}$/.test(text));
  return literals.map((text) => (isBareBinary ? parseInt(text, 2) : readLiteral(text, syntax)!.value));
}

/** Glyphs that the code does not name come with an empty name. */
export function readPasted(code: string, height: Height): { glyphs: Glyph[] } | { error: string } {
  if (code.length > MOST_PASTED_CHARACTERS) return { error: 'This is too long. Paste only the glyphs.' };
  const syntax = /=\s*\{/.test(code) ? 'c' : 'script';
  const glyphs: Glyph[] = [];
  for (const { name, literals, intruder } of runsOf(tokensOf(code))) {
    const values = valuesOf(literals, syntax);
    const stride = values.length <= 11 ? values.length : rowsPerGlyph(values.length, height);
    const [what, tooLarge] = [name || 'The list', values.findIndex((value) => value > 0xff)];
    if (intruder) return { error: `${what} has a macro or an expression, at "${intruder}". Only numbers can be read.` };
    if (tooLarge >= 0) return { error: `${what} has ${literals[tooLarge]}, which is more than a byte.` };
    if (!stride) return { error: `${what} has ${values.length} rows, which make no whole number of glyphs.` };
    if (stride > height && values.slice(height).some((value) => value !== 0)) {
      return { error: `${what} has ${stride} rows. Only the 5×10 font has more than eight.` };
    }
    for (let start = 0; start < values.length; start += stride) {
      const index = values.length > stride && name ? `_${start / stride}` : '';
      glyphs.push({ name: name + index, rows: fitRows(values.slice(start, start + stride), height) });
    }
  }
  if (glyphs.length > 0) return { glyphs };
  return { error: 'No glyph found. Paste rows of plain numbers, such as 0x0A, 0b01010, B01010 or 10, or of .#.#.' };
}
