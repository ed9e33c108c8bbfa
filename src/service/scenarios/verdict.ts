/** What the editor needs to run a program's scenarios as tests. */
import { type Analysis, shownMoment } from '../../analyze';
import type { Diagnostic } from '../../lint/diagnostic';
import { isExpect, unmetExpectations } from '../../lint/rules/expect';
import { completeMoment } from '../../rig/screens';
import { contains, type Span } from '../../text/source';
import { formatTime } from '../../text/units';
import { MOST_SHOWN } from '../diagnostics';
import { framed } from '../report';
import { type Row, rowsAt, screenTextAt } from './rows';

export interface ScenarioList {
  names: string[];
  /** Equal for the analyses of all the files of one program. */
  program: string;
}

export interface Verdict {
  /** None if it passed. Unlike diagnostics, they cannot be silenced. */
  failures: { span: Span; message: string }[];
  hasExpect: boolean;
  /** Each action with its time, and the screen that they lead to. */
  log: string[];
  diagnostics: Diagnostic[];
  /** The screen that each `expect` meets, also one that is half typed. */
  screens: { span: Span; rows: Row[] }[];
}

export function scenarioList({ firmware, sources }: Analysis): ScenarioList {
  const paths = sources.map(({ path }) => path);
  return { names: firmware?.scenarios.map(({ name }) => name) ?? [], program: paths.sort().join('\n') };
}

/** For an analysis that played the scenario of that name; `undefined` if the program has none. */
export function scenarioVerdict(analysis: Analysis, name: string): Verdict | undefined {
  const { firmware, problems, trace } = analysis;
  const outline = firmware?.scenarios.find((each) => each.name === name);
  if (!outline || !firmware?.play) return undefined;
  const { actions } = firmware.play;
  const { columns } = trace.setup.module;
  const isOwn = (span: Span): boolean => outline.lines.some((line) => contains(line.actions, span));
  const faults = problems
    .filter(({ rule, span }) => rule === 'limit' || isOwn(span))
    .map(({ span, message }) => ({ span: isOwn(span) ? span : outline.lines[0].name, message }));
  const unmet = unmetExpectations(analysis).map(({ span, message }) => {
    const rows = actions.find((action) => action.span === span)?.rows;
    return { span, message: rows ? [message, '', ...framed(rows, columns)].join('\n') : message };
  });
  const expects = actions.filter(isExpect);
  const log = actions.map(({ text, startNs, outcome }) =>
    [formatTime(startNs).padStart(9), text, ...(outcome === 'done' ? [] : [`(${outcome})`])].join('  '),
  );
  return {
    failures: [...unmet, ...faults],
    hasExpect: expects.length > 0,
    log: [...log, ...framed(screenTextAt(trace, shownMoment(analysis).timeNs).rows, columns)],
    diagnostics: analysis.diagnostics.slice(0, MOST_SHOWN),
    screens: expects
      .filter(({ outcome }) => outcome !== 'skipped')
      .slice(0, MOST_SHOWN)
      .map(({ span, startNs }) => ({ span: span!, rows: rowsAt(trace, completeMoment(trace, startNs).timeNs) })),
  };
}
