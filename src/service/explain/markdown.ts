/** Hovers are Markdown, and whatever comes from a user's file must stay text in them. */
import { svgDataUri } from '../../module/drawing/svg';

const LONGEST_CODE = 80;

export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A code span that no backtick inside can end. Not for table cells, which `|` would end. */
export function codeSpan(text: string): string {
  const line = text.slice(0, LONGEST_CODE).replace(/\s*[\r\n]\s*/g, ' ') + (text.length > LONGEST_CODE ? '…' : '');
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

export function bold(text: string): string {
  return `**${escapeMarkdown(text)}**`;
}

/** The first row is the heading. A hover gives cells no padding of its own. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const [heading, ...body] = rows.map((row) => `| ${row.map(escapeMarkdown).join('&emsp; | ')} |`);
  return [heading, `|${':--|'.repeat(rows[0].length)}`, ...body].join('\n');
}

export function image(svg: string, description: string): string {
  return `![${escapeMarkdown(description)}](${svgDataUri(svg)})`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
