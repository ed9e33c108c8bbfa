/** Every editor feature that reads an analysis. Each runs in the worker, and returns data that can be cloned. */
import type { Analysis } from '../analyze';
import { decode } from './decode';
import { countSafeEdits, diagnostics, diagnosticsAt, safeEdits } from './diagnostics';
import { hoverAt } from './explain/hover';
import { inlayHints } from './explain/hints';
import { exportCode } from './export';
import { folds } from './language/blocks';
import { completions } from './language/completion';
import { glyphs } from './glyphs/find';
import { lenses } from './lenses';
import { PREVIEW_QUERIES } from './preview/queries';
import { scenarioEdit } from './scenarios/save';
import { scenarioList, scenarioVerdict } from './scenarios/verdict';

export const QUERIES = {
  diagnostics,
  diagnosticsAt,
  safeEdits,
  countSafeEdits,
  lenses,
  ...PREVIEW_QUERIES,
  completions,
  folds,
  hoverAt,
  inlayHints,
  decode,
  exportCode,
  glyphs,
  scenarioEdit,
  scenarioList,
  scenarioVerdict,
} satisfies Record<string, (analysis: Analysis, ...args: never[]) => unknown>;

type Queries = typeof QUERIES;
export type QueryName = keyof Queries;
export type QueryArgs<Name extends QueryName> = Parameters<Queries[Name]> extends [unknown, ...infer Args] ? Args : [];
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<Queries[Name]>>;
