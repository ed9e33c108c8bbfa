import { glassSvg } from '../../module/drawing/svg';
import type { Reading } from '../../rig/reading';
import { lightingAt, screenAt, timeAt } from '../../rig/seek';
import { stepOperation, type Trace } from '../../rig/trace';
import { parseLiteral } from '../../script/values';
import { hex } from '../../text/units';
import { explainByte } from './byte';
import { byteCard } from './byte-card';
import { i2cCard } from './i2c-card';
import { codeSpan, image, paragraphs } from './markdown';
import { isPoll, type Sent, sentFrom } from './sent';
import { type Hover, statementCard } from './statement-card';
import { byteAt } from './step';
import { summaryOf } from './summary';

export type { Hover };

/** In pixels. */
const WIDEST_PICTURE = 420;

/** What stands at an offset of one of the analysed files, and what it sent. */
export function hoverAt(analysis: Reading, file: string, offset: number): Hover | undefined {
  const source = analysis.sources.find(({ path }) => path === file);
  if (!source) return undefined;
  const own = statementCard(analysis, source, offset) ?? i2cCard(analysis.trace, file, offset);
  const sent = sentFrom(analysis.trace, file, offset);
  // An expander byte that ends no transfer is explained by its pins alone.
  const standsApart = own && sent && sent.span.start < own.span.start;
  if (!sent || standsApart) return own;
  const card = sentCard(analysis.trace, sent, source.text.slice(sent.span.start, sent.span.end));
  return { span: sent.span, markdown: paragraphs(own?.markdown, card) };
}

function sentCard(trace: Trace, sent: Sent, spelling: string): string {
  const written = sent.steps.filter((index) => !isPoll(trace, index));
  const steps = written.length > 0 ? written : sent.steps;
  const { value, last } = trace.steps;
  const [first] = steps;
  const isOneByte = steps.every(
    (index) => value[index] === value[first] && stepOperation(trace, index) === stepOperation(trace, first),
  );
  const transfers = new Set(steps.map((index) => last[index])).size;
  const position = steps[steps.length - 1] + 1;
  const appearance = { module: trace.setup.module, light: lightingAt(trace, timeAt(trace, position)) };
  const screen = screenAt(trace, position);
  const isNamed = isOneByte && isExpression(spelling, trace, first);
  const { columns, rows } = trace.setup.module;
  const picture = glassSvg({ ...appearance, screen }, Math.min(WIDEST_PICTURE, columns * (rows > 2 ? 12 : 15)));
  const display = image(picture, `The display after it: ${screen.rows.map((row) => row.trim()).join(' / ')}`);
  const remarks = [
    ...(isOneByte && transfers > 1 ? [`Sent ${transfers} times in a row.`] : []),
    ...(sent.again ? ['This is its first run; it runs again later.'] : []),
  ];
  if (!isOneByte) return paragraphs(summaryOf(trace, steps), display, remarks.join(' '));
  const explanation = explainByte(byteAt(trace, first));
  explanation.notes.push(...remarks);
  return paragraphs(
    isNamed && `${codeSpan(spelling)} = ${codeSpan(hex(value[first]))}`,
    byteCard(explanation, appearance, display),
  );
}

/** A macro or an expression whose value is the byte, and not a literal, a character, a record or a whole call. */
function isExpression(spelling: string, trace: Trace, step: number): boolean {
  const { first, last } = trace.steps;
  const { start, end, site, character } = trace.transfers;
  const transfer = last[step];
  const { syntax, span, verb } = trace.sites[site[transfer]];
  const isWholeSite = start[transfer] === span.start && end[transfer] === span.end;
  const isPart = verb === 'i2c' || verb.startsWith('nibble') || start[first[step]] !== start[transfer];
  if (isPart || character[transfer] !== 0 || end[transfer] - start[transfer] !== spelling.length) return false;
  if (isWholeSite && (syntax !== 'array' || verb === 'table')) return false;
  return /^[\w(~$']/.test(spelling) && parseLiteral(spelling.replace(/[ul]+$/i, '')) === undefined;
}
