/** The constants that a program tells a result by, as the codes of a remote's keys. */
import type { Expression } from '../../../c/ast';
import type { Program } from '../../language/program';
import { Flow } from './flow';
import { bareName, outlineOf } from './outline';
import type { Written } from './scope';
import { Term } from './terms';

export interface NamedConstant {
  value: number;
  /** The macro, enumerator or variable that stands for it. */
  name: string | undefined;
}

const IDENTIFIER = /^[A-Za-z_][\w:]*$/;

/** The name that stands in the text for an expression, which may be a macro's. */
export function nameWritten({ sources }: Program, { node, top }: Written): string | undefined {
  const { file, start, end } = top.spanOf(node);
  const text = sources.get(file)?.text.slice(start, end) ?? '';
  return IDENTIFIER.test(text) ? bareName(text) : undefined;
}

/** Where the expressions that `isResult` accepts go, whatever their values. */
export function flowOf(program: Program, isResult: (node: Expression) => boolean): Flow {
  const outline = outlineOf(program);
  const flow = new Flow(outline);
  const result = new Term(Float64Array.of(NaN, NaN), false);
  for (const own of outline.functionsWith(isResult)) flow.follow(own, (node) => (isResult(node) ? result : undefined));
  return flow;
}

/**
 * What the expressions that `isResult` accepts are compared with by `==`, `!=` or `switch`: themselves, or by way of
 * variables, parameters, results and tables. It reads all the program's functions, so keep what it gives.
 */
export function constantsComparedWith(program: Program, isResult: (node: Expression) => boolean): NamedConstant[] {
  const found = new Map<number, NamedConstant>();
  for (const { value, ...written } of flowOf(program, isResult).equals) {
    if (found.get(value)?.name === undefined) found.set(value, { value, name: nameWritten(program, written) });
  }
  return [...found.values()];
}
