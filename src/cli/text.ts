/** Plain-text output that several commands share. */
import type { DiagnosticReport } from '../service/report';

/** Text from a user's file must not steer the terminal, nor break a line that a tool parses. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function lines(texts: readonly string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join('');
}

export function diagnosticLine({ file, line, column, severity, message, rule }: DiagnosticReport): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${rule}]`;
}

/** Pads each column to its widest cell. */
export function table(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd());
}

export function json(value: unknown): string {
  return `${JSON.stringify(value)}\n`;
}
