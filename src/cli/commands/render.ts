import { extname } from 'node:path';
import { type Analysis, analyze } from '../../analyze';
import { PROFILES } from '../../chip/profiles';
import type * as Png from '../../module/drawing/png';
import type { Picture } from '../../module/drawing/scenes';
import { moduleSvg } from '../../module/drawing/svg';
import { screenAt } from '../../rig/seek';
import { strictView } from '../../rig/strict';
import { lightOf } from '../../service/preview/places';
import {
  type ActionReport,
  chosenView,
  diagnosticsOf,
  framed,
  programOf,
  type ProgramReport,
  reportOf,
  type ViewOptions,
} from '../../service/report';
import { counted } from '../../text/words';
import { checkPlayed } from '../actions';
import { CallError, type Command, EXIT } from '../command';
import { DiskFiles, pathNamer, readSource } from '../files';
import { ANALYSIS_OPTIONS, analysisOptionsOf, OUT_OPTION, timeFrom } from '../options';
import { diagnosticLine, json, lines } from '../text';
import { deliver } from '../write';

const FORMATS = ['text', 'json', 'svg', 'png'];

export const render: Command = {
  summary: 'Show the screen that a script, annotated arrays or firmware draws',
  operands: 'FILE',
  options: {
    format: { choices: FORMATS, description: 'By default the extension of --out, or else text' },
    out: OUT_OPTION,
    at: { value: 'TIME', description: 'The screen at this time since power-on, such as 1.5s or 10min' },
    strict: { description: 'Lose the writes that come while the controller is busy' },
    ...ANALYSIS_OPTIONS,
  },
  async run(call, terminal) {
    const [file] = call.operands;
    const out = call.get('out');
    const format =
      call.get('format') ?? FORMATS.find((each) => extname(out ?? '').toLowerCase() === `.${each}`) ?? 'text';
    if (format === 'png' && out === undefined && terminal.interactive)
      throw new CallError('A PNG needs --out FILE, or a pipe.');
    const options = { strict: call.has('strict'), atNs: timeFrom(call.get('at')) };
    const analysisOptions = { ...analysisOptionsOf(call), files: new DiskFiles(), atNs: options.atNs };
    const analysis = await analyze(readSource(file), analysisOptions);
    checkPlayed(analysis, analysisOptions, file);
    const nameOf = pathNamer(file);

    const contentOf: Record<string, () => string | Uint8Array> = {
      text: () => lines(screenLines(analysis, options)),
      json: () => json(reportOf(analysis, options, nameOf)),
      svg: () => `${moduleSvg(pictureOf(analysis, options))}\n`,
      png: () => pngOf(pictureOf(analysis, options)),
    };
    deliver(contentOf[format](), out, analysis.sources, terminal);
    if (format !== 'json') {
      const diagnostics = lines(diagnosticsOf(analysis, nameOf).map(diagnosticLine));
      if (format === 'text' && out === undefined) terminal.out(diagnostics);
      else terminal.err(diagnostics);
    }
    return analysis.diagnostics.some(({ severity }) => severity === 'error') ? EXIT.findings : EXIT.ok;
  },
};

/** The compressor builds its tables as it loads, which the other formats should not wait for. */
function pngOf(picture: Picture): Uint8Array {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` cannot load TypeScript under the tests
  const { modulePng } = require('../../module/drawing/png') as typeof Png;
  return modulePng(picture);
}

function pictureOf(analysis: Analysis, options: ViewOptions): Picture {
  const { view, moment } = chosenView(analysis, options);
  const light = lightOf(analysis.trace, moment);
  return { module: view.setup.module, screen: screenAt(view, moment.position), light };
}

function screenLines(analysis: Analysis, options: ViewOptions): string[] {
  const { view, moment } = chosenView(analysis, options);
  const { module, controller, rom, bus } = view.setup;
  const { rows, cursors } = screenAt(view, moment.position);
  const lost = strictView(analysis.trace).lost.length;
  const isNoDiagnostic = (line: string): boolean => analysis.diagnostics.every(({ message }) => message !== line);
  return [
    ...framed(rows, module.columns),
    `${module.name}, ${PROFILES[controller].label}, ROM ${rom}, bus ${bus}`,
    ...cursors.map(({ column, row }) => `Cursor at column ${column}, row ${row}.`),
    ...(lost > 0
      ? [`A busy controller loses ${counted(lost, 'write')}${options.strict ? '' : '; --strict shows that'}.`]
      : []),
    ...(analysis.firmware ? programLines(programOf(analysis.firmware)) : []).filter(isNoDiagnostic),
    ...analysis.assumptions.map((assumption) => `Assumed: ${assumption}`),
  ];
}

/** One that went unnoticed is among the assumptions. */
function skippedLine(actions: readonly ActionReport[]): string | undefined {
  const [first, ...rest] = actions.filter(({ outcome }) => outcome === 'skipped');
  const more = rest.length > 0 ? ` and ${counted(rest.length, 'more action')}` : '';
  return first && `Skipped: ${first.text}${more}. ${first.message}`;
}

function programLines(program: ProgramReport): string[] {
  const { found, advice, entry, inputs, controls, scenarios, actions = [], drawingFunctions, ending } = program;
  const guessed = inputs.filter(({ given }) => !given).map(({ name, value }) => `${name}=${value}`);
  return [
    found,
    advice,
    entry && `Run from ${entry}(). ${ending}`,
    skippedLine(actions),
    controls.length > 0 &&
      `Controls (work with --do): ${controls.map(({ name, kind }) => `${name} (${kind})`).join(', ')}`,
    scenarios.length > 0 && `Scenarios (show with --scenario): ${scenarios.join(' ')}`,
    guessed.length > 0 && `Assumed inputs (change with --assume): ${guessed.join(' ')}`,
    drawingFunctions.length > 0 && `Functions that draw (show with --entry): ${drawingFunctions.join(' ')}`,
  ].filter((line) => typeof line === 'string');
}
