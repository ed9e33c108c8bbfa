import type { AnalyzeOptions } from '../../analyze';
import { isWorse, placeOf } from '../../lint/diagnostic';
import { type DiagnosticReport, diagnosticsOf, REPORT_VERSION } from '../../service/report';
import { analyzeAllRuns } from '../../service/scenarios/all-runs';
import { checkRefusals, type Refusal, refusalOf } from '../actions';
import { type CallError, type Command, EXIT } from '../command';
import { DiskFiles } from '../files';
import { fixTargets } from '../fix';
import { ANALYSIS_OPTIONS, analysisOptionsOf } from '../options';
import { sarifOf } from '../sarif';
import { findTargets, type Target } from '../targets';
import { diagnosticLine, json, lines } from '../text';

export const lint: Command = {
  summary: 'Check the timing, init and text of files and folders, and run their scenarios',
  operands: 'FILE...',
  options: {
    format: { choices: ['text', 'json', 'sarif'], description: 'By default text' },
    fix: { description: 'Add and lengthen waits in place, then report what is left' },
    ...ANALYSIS_OPTIONS,
  },
  async run(call, terminal) {
    const options = analysisOptionsOf(call);
    const errors: CallError[] = [];
    let targets = findTargets(call.operands, errors);
    if (targets.length === 0 && errors.length === 0) terminal.err('No file there looks like LCD code.\n');
    if (call.has('fix')) {
      // A wrong call must change no file.
      if (call.has('do') || call.has('scenario')) await lintTargets(targets, options);
      targets = await fixTargets(targets, options, terminal, errors);
    }
    const { diagnostics, faults } = await lintTargets(targets, options);
    terminal.err(lines(faults));

    const format = call.get('format');
    if (format === 'json') terminal.out(json({ version: REPORT_VERSION, diagnostics }));
    else if (format === 'sarif') terminal.out(json(sarifOf(diagnostics)));
    else terminal.out(lines(diagnostics.map(diagnosticLine)));
    terminal.err(lines(errors.map(({ message }) => `lcd-lens: ${message}`)));
    if (errors.length > 0) return EXIT.wrongCall;
    return diagnostics.some(({ severity }) => severity !== 'info') ? EXIT.findings : EXIT.ok;
  },
};

/** The files of one program all lead to the same runs, which are made and reported once. */
async function lintTargets(
  targets: readonly Target[],
  options: AnalyzeOptions,
): Promise<{ diagnostics: DiagnosticReport[]; faults: string[] }> {
  const files = new DiskFiles();
  const covered = new Set<string>();
  const faults = new Set<string>();
  const found = new Map<string, DiagnosticReport>();
  const refusals: (Refusal | undefined)[] = [];
  for (const { source, nameOf } of targets) {
    if (covered.has(source.path)) continue;
    const { analysis, chosen } = await analyzeAllRuns(source, { ...options, files });
    const refusal = chosen && refusalOf(chosen, options, nameOf(source.path));
    refusals.push(refusal);
    for (const fault of analysis.build?.faults ?? []) faults.add(`lcd-lens: ${fault}`);
    if (analysis.kind === 'firmware') for (const { path } of analysis.sources) covered.add(path);
    diagnosticsOf(analysis, nameOf).forEach((diagnostic, index) => {
      const place = placeOf(analysis.diagnostics[index]);
      if (isWorse(diagnostic, found.get(place))) found.set(place, diagnostic);
    });
  }
  checkRefusals(refusals);
  return { diagnostics: [...found.values()], faults: [...faults] };
}
