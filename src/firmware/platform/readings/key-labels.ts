/** What the program calls the key that a branch is for. */
import { wordsOf } from '../../../board/guesses';
import type { Expression } from '../../../c/ast';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { walk } from '../../language/syntax';
import { nameWritten } from './constants';
import type { Branch } from './flow';
import { outlineOf } from './outline';

const TRUTH_VALUES = ['true', 'false', 'HIGH', 'LOW'];
const MARGINS = wordSet('tolerance tol margin hysteresis delta range window offset deviation');

function textOf(node: Expression): string | undefined {
  if (node.kind !== 'string' && node.kind !== 'character') return undefined;
  return (
    node.bytes
      .map(({ character = '' }) => character)
      .join('')
      .trim() || undefined
  );
}

/** The constant, text or character that the branch returns or stores. */
export function givenName(program: Program, { result }: Branch): string | undefined {
  if (!result) return undefined;
  const isConstant = result.value !== undefined && !result.isCounter;
  const name = isConstant ? nameWritten(program, result) : undefined;
  return name === undefined || TRUTH_VALUES.includes(name) ? textOf(result.node) : name;
}

/** The constant that the branch is chosen by, where that is one, as in `abs(level - UP_KEY) < 10`. */
export function conditionName(program: Program, { test, own }: Branch): string | undefined {
  const names: string[] = [];
  const tables = new Set<unknown>();
  walk(test, (node) => {
    if (node.kind === 'index') tables.add(node.array);
    if (tables.has(node)) return;
    const isConstant = node.kind === 'integer' || (node.kind === 'name' && outlineOf(program).isFixed(node.name));
    const name = isConstant ? nameWritten(program, { node, top: own.top }) : undefined;
    if (name !== undefined && !wordsOf(name).some((word) => MARGINS.has(word))) names.push(name);
  });
  return new Set(names).size === 1 ? names[0] : undefined;
}

/** The first text that the branch hands to a call. */
export function printedText({ code }: Branch): string | undefined {
  let text: string | undefined;
  walk(code, (node) => {
    if (node.kind === 'string') text ??= textOf(node);
  });
  return text;
}
