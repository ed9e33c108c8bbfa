/** What the text of a script line or an `@lcd` comment says for itself, whatever it sent. */
import { executionNs, PROFILES } from '../../chip/profiles';
import { OPERATION_NAMES } from '../../chip/instructions';
import type { Reading } from '../../rig/reading';
import { resolveSetup, SETTINGS, type Setup } from '../../rig/settings';
import { stepOperation, type Trace, waitBefore } from '../../rig/trace';
import type { SettingStatement, StatementOf } from '../../script/ast';
import { Line } from '../../script/line';
import { parseLine } from '../../script/statements';
import { isKeyword, usageOf, VOCABULARY } from '../../script/vocabulary';
import type { SourceFile, Span } from '../../text/source';
import { formatTime } from '../../text/units';
import { bold, codeSpan, escapeMarkdown, paragraphs } from './markdown';
import { moduleCard } from './module-card';
import { isPoll } from './sent';

export interface Hover {
  span: Span;
  markdown: string;
}

export function statementCard({ kind, trace }: Reading, source: SourceFile, offset: number): Hover | undefined {
  const line = lineAround(source, offset, kind === 'script');
  if (!line || line.done) return undefined;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const [head] = line.tokens;
  const keyword = head.text.toLowerCase();
  const statement = parseLine(line).find(({ span }) => holds(span));
  if (statement?.kind === 'setting') return { span: statement.span, markdown: settingCard(statement, trace.setup) };
  if (statement?.kind === 'wait') return { span: statement.span, markdown: waitCard(statement, trace) };
  // In a C file, `i2c` without values is a kind of array.
  if (!holds(head.span) || !isKeyword(keyword) || (!statement && kind !== 'script')) return undefined;
  const markdown = `${codeSpan(usageOf(keyword))} · ${escapeMarkdown(VOCABULARY[keyword].description)}`;
  return { span: head.span, markdown };
}

/** In a C file, only what follows `@lcd`. */
function lineAround(source: SourceFile, offset: number, isScript: boolean): Line | undefined {
  const { text } = source;
  let [start, end] = [offset, offset];
  while (start > 0 && !'\r\n'.includes(text[start - 1])) start--;
  while (end < text.length && !'\r\n'.includes(text[end])) end++;
  if (isScript) return new Line(source, start, end, []);
  const mark = text.slice(start, offset).lastIndexOf('@lcd');
  if (mark < 0) return undefined;
  start += mark + '@lcd'.length;
  const close = text.slice(start, end).indexOf('*/');
  return new Line(source, start, close < 0 ? end : start + close, []);
}

function settingCard({ name, values }: SettingStatement, setup: Setup): string {
  if (values.module) return moduleCard(values.module.name === setup.module.name ? setup : resolveSetup(values));
  const { description, choices, otherwise } = SETTINGS[name];
  const valid = choices.map(codeSpan).join(', ') + (otherwise ? `, or ${escapeMarkdown(otherwise)}` : '');
  return paragraphs(`${bold(name)} · ${escapeMarkdown(description)}`, valid);
}

function waitCard({ span, ns }: StatementOf<'wait'>, trace: Trace): string {
  const title = bold(`Waits ${formatTime(ns)}`);
  const { steps, setup } = trace;
  const next = steps.first.subarray(0, steps.count).findIndex((transfer) => {
    const place = waitBefore(trace, transfer)?.span;
    return place?.start === span.start && place.file === span.file;
  });
  if (next < 1 || isPoll(trace, next - 1)) return title;
  const operation = stepOperation(trace, next - 1);
  const [typical, worst] = [
    executionNs(PROFILES[setup.controller], operation, 'typical'),
    executionNs(PROFILES[setup.controller], operation, setup.corner),
  ];
  const margin = worst > typical ? `, ${formatTime(worst)} at the ${setup.corner} corner` : '';
  return paragraphs(
    title,
    escapeMarkdown(`The ${OPERATION_NAMES[operation]} before it takes ${formatTime(typical)}${margin}.`),
  );
}
