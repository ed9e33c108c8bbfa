import type * as vscode from 'vscode';
import { Analyses } from './analysis/analyses';
import type { StartWorker } from './analysis/worker-client';
import { registerDecodeByte } from './decode-byte';
import { registerDiagnostics } from './diagnostics';
import { registerEditingHelp } from './editing-help';
import { registerExamples } from './examples';
import { registerExplanations } from './explanations';
import { registerExport } from './export';
import { registerPlayground } from './playground';
import { registerPreview } from './preview/register';
import { registerGlyphs } from './glyphs/register';
import { registerPreviewLinks } from './preview-links';
import { registerRuleDocs } from './rule-docs';
import { ScenarioResults } from './scenarios/results';
import { registerScenarioTests } from './scenarios/tests';

/** Each only registers providers and commands: nothing is analysed until a document asks for it. */
const FEATURES: ((context: vscode.ExtensionContext, analyses: Analyses, scenarios: ScenarioResults) => void)[] = [
  registerDiagnostics,
  registerRuleDocs,
  registerPreview,
  registerPreviewLinks,
  registerExamples,
  registerEditingHelp,
  registerExplanations,
  registerDecodeByte,
  registerExport,
  registerGlyphs,
  registerScenarioTests,
  registerPlayground,
];

export function activateWith(context: vscode.ExtensionContext, startWorker: StartWorker): void {
  const analyses = new Analyses(startWorker);
  const scenarios = new ScenarioResults(analyses, startWorker);
  context.subscriptions.push(analyses, scenarios);
  for (const register of FEATURES) register(context, analyses, scenarios);
}
