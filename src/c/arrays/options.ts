/** The kinds of annotated array, and the options that follow a kind's name. */
import { isSettingName } from '../../rig/settings';
import { parseSettingAt } from '../../script/annotation';
import type { SettingStatement } from '../../script/ast';
import { quote } from '../../script/line';
import { parseLiteral } from '../../script/values';
import type { Problem, SourceFile, Span } from '../../text/source';
import { didYouMean, nearest } from '../../text/suggest';

/** Each kind's own option, if it has one, and what its elements are. */
export const ARRAY_KINDS = {
  commands: { elements: 'Instruction bytes' },
  text: { option: 'at', example: 'at=0,1', elements: 'Data bytes, or a string' },
  screen: { elements: 'Strings, one a row, on a cleared display' },
  glyphs: { option: 'slot', example: 'slot=0', elements: 'Eight rows a glyph, flat or nested' },
  table: { option: 'fields', example: 'fields=rs,byte,ms', elements: 'Records, as structs, nested or flat' },
  words: { elements: 'Bytes, with RS in bit 8' },
  escaped: { option: 'prefix', example: 'prefix=0xFE', elements: 'Text in which a prefix marks an instruction' },
  nibbles: { elements: 'Single transfers, RS low' },
  i2c: { option: 'address', example: 'address=0x27', elements: 'The bytes of one I2C write' },
} satisfies Record<string, { option?: string; example?: string; elements: string }>;

export type ArrayKind = keyof typeof ARRAY_KINDS;
const FIELDS = ['rs', 'byte', 'us', 'ms', '_'] as const;
export type Field = (typeof FIELDS)[number];

export interface ArrayOptions {
  kind: ArrayKind;
  /** The numbers of `at`, `slot`, `prefix` or `address`. */
  numbers: { value: number; span: Span }[];
  fields: Field[];
  settings: SettingStatement[];
  /** False if the kind's own option is wrong, so that the elements would be misread. */
  valid: boolean;
}

export function isArrayKind(word: string): word is ArrayKind {
  return Object.hasOwn(ARRAY_KINDS, word);
}

/** A name and its value, which may be a list or a time with a space before its unit; or any other word. */
const OPTION =
  /([A-Za-z]\w{0,40})\s*=(?:\s*(?!\w+\s*=)([^\s,=]+(?:\s*,\s*(?!\w+\s*=)[^\s,=]+|\s+[nuµμm]?s\b){0,64}))?|[^\s,]+/g;

/** `word` is the kind's name, and `rest` what follows it. */
export function parseArrayOptions(
  source: SourceFile,
  kind: ArrayKind,
  word: Span,
  rest: Span,
  problems: Problem[],
): ArrayOptions {
  const options: ArrayOptions = { kind, numbers: [], fields: [], settings: [], valid: true };
  const { option: own, example } = ARRAY_KINDS[kind] as { option?: string; example?: string };
  const spanAt = (start: number, text: string): Span => ({ file: rest.file, start, end: start + text.length });
  const report = (span: Span, message: string, suggestion?: string): void => {
    problems.push({ rule: 'syntax', span, message: message + didYouMean(suggestion), suggestion });
  };
  const refuse = (span: Span, message: string, suggestion?: string): void => {
    options.valid = false;
    report(span, message, suggestion);
  };
  const [text] = source.text.slice(rest.start, rest.end).split(/\/\/|\s--\s/, 1);
  let faulted = false;
  for (const { 0: whole, 1: name, 2: value = '', index } of text.matchAll(OPTION)) {
    const nameSpan = spanAt(rest.start + index, name ?? whole);
    const valueSpan = spanAt(rest.start + index + whole.length - value.length, value);
    const lower = name?.toLowerCase();
    if (lower !== undefined && isSettingName(lower)) {
      const setting = parseSettingAt(source, nameSpan, valueSpan, problems);
      if (setting) options.settings.push(setting);
    } else if (lower === undefined || lower !== own) {
      const known = own ? `${example} and pace=` : 'only pace=';
      const meant = lower && nearest(lower, own ? [own, 'pace'] : ['pace']);
      if (!faulted) report(nameSpan, `Unknown option ${quote(name ?? whole)}: "${kind}" takes ${known}.`, meant);
      faulted = true;
    } else {
      const parts = [...value.matchAll(/[^\s,]+/g)].map((part) => ({
        text: part[0],
        span: spanAt(valueSpan.start + part.index, part[0]),
      }));
      const usage = `Write it as ${example}.`;
      [options.numbers, options.fields] = [[], []];
      if (own === 'fields') {
        for (const { text: field, span } of parts) {
          const found = FIELDS.find((known) => known === field.toLowerCase());
          if (found) options.fields.push(found);
          else
            refuse(span, `Unknown field ${quote(field)}: the fields are ${FIELDS.join(', ')}.`, nearest(field, FIELDS));
        }
      } else if (parts.length !== (own === 'at' ? 2 : 1)) {
        refuse(
          value ? valueSpan : nameSpan,
          `"${own}" takes ${own === 'at' ? 'a column and a row' : 'one number'}. ${usage}`,
        );
      } else {
        for (const { text: digits, span } of parts) {
          const number = /^'[ -[\]-~]'$/.test(digits) ? digits.charCodeAt(1) : parseLiteral(digits);
          if (number !== undefined && number <= 0xff) options.numbers.push({ value: number, span });
          else refuse(span, `Expected a number from 0 to 255, not ${quote(digits)}. ${usage}`);
        }
      }
    }
  }
  if (kind === 'table' && options.valid && options.fields.filter((field) => field === 'byte').length !== 1) {
    options.valid = false;
    if (!faulted) report(word, `A table needs its fields, with one "byte" among them, as in ${example}.`);
  }
  return options;
}
