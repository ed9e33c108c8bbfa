import { analyze } from '../../analyze';
import { emitGlyphs, TARGET_NAMES, type TargetName, TARGETS } from '../../glyph/emit';
import { spell, type StyleName, STYLES } from '../../glyph/styles';
import { glyphs as glyphsOf } from '../../service/glyphs/find';
import { diagnosticsOf } from '../../service/report';
import { LineIndex } from '../../text/lines';
import { CallError, type Command, EXIT } from '../command';
import { DiskFiles, pathNamer, readSource } from '../files';
import { OUT_OPTION, SET_OPTION, settingsFrom } from '../options';
import { diagnosticLine, json, lines } from '../text';
import { deliver } from '../write';

interface Listed {
  name: string;
  file: string;
  line: number;
  slot?: number;
  rows: readonly number[];
}

function listing({ name, file, line, slot, rows }: Listed): string[] {
  const heading = `${file}:${line}: ${name}${slot === undefined ? '' : `, slot ${slot}`}`;
  return [heading, ...rows.map((row) => `  ${spell(row, STYLES.art)}  ${spell(row, STYLES.hex)}`)];
}

export const glyphs: Command = {
  summary: "List a file's custom characters, or write them as code",
  operands: 'FILE',
  options: {
    format: { choices: ['text', 'json'], description: 'How to list them; text by default' },
    to: { choices: TARGET_NAMES, description: 'Write them as code, with the code that loads them' },
    style: { choices: Object.keys(STYLES), description: 'With --to: how rows are spelled' },
    out: OUT_OPTION,
    set: SET_OPTION,
  },
  async run(call, terminal) {
    const [file] = call.operands;
    const [target, style] = [call.get('to') as TargetName | undefined, call.get('style') as StyleName | undefined];
    if (target && call.get('format') === 'json') throw new CallError('Give --to or --format json, not both.');
    if (style && !target) throw new CallError('--style needs --to.');
    if (style && target && !TARGETS[target].styles.includes(style)) {
      throw new CallError(`--to ${target} has no ${style} style. Use ${TARGETS[target].styles.join(', ')}.`);
    }
    const settings = settingsFrom(call.pairs('set'));
    const analysis = await analyze(readSource(file), { settings, files: new DiskFiles() });
    const { glyphs: found, display } = glyphsOf(analysis);
    const nameOf = pathNamer(file);
    const indexes = new Map(analysis.sources.map(({ path, text }) => [path, new LineIndex(text)]));
    const listed = found.map(({ name, span, slot, rows }): Listed => {
      const { line } = indexes.get(span.file)!.positionAt(span.start);
      return { name, file: nameOf(span.file), line: line + 1, slot, rows };
    });

    const asJson = call.get('format') === 'json';
    const height = found.some(({ rows }) => rows.length > 8) ? 11 : display.height;
    const asText = (): string =>
      target ? emitGlyphs(found, { target, style, height }) : lines(listed.flatMap(listing));
    // Text that could not be read may hide a glyph, or leave a row blank.
    const unread = diagnosticsOf(analysis, nameOf).filter(({ rule }) => rule === 'syntax' || rule === 'limit');
    terminal.err(lines(unread.map(diagnosticLine)));
    if (found.length === 0 && !asJson) terminal.err(lines([`${file} has no glyphs.`]));
    else deliver(asJson ? json({ version: 1, glyphs: listed }) : asText(), call.get('out'), analysis.sources, terminal);
    return EXIT.ok;
  },
};
