/** For which arguments a function comes to some place in it, as a driver does that picks a port by a `switch`. */
import type { Expression } from '../../../c/ast';
import { indexOf, type Of, type Part } from './body-index';
import type { Home } from './outline';
import { type Choice, isNumber, joined, MOST_POSSIBLE, type Valuer } from './possible';

type Way = readonly Choice[];

/** The values of the `case`s that lead to a statement. Undefined after `default`. */
function labelsOf({ body }: Of<'switch'>, statement: Part): Expression[] | undefined {
  const labels: Expression[] = [];
  for (const each of body
    .slice(
      0,
      body.findIndex((other) => other === statement),
    )
    .reverse()) {
    if (each.kind === 'case' && !each.value) return undefined;
    if (each.kind === 'case') labels.push(each.value!);
    else if (labels.length > 0) break;
  }
  return labels;
}

/** Undefined if the branch does not hang on what the function is given. */
function waysInto(valuer: Valuer, branch: Part, child: Part, home: Home): Way[] | undefined {
  const chosen = (node: Expression, fits: (value: number) => boolean): Way[] | undefined => {
    const values = valuer.valuesOf(node, home).filter(isNumber);
    if (values.length === 0 || values.some(({ choices }) => choices.length === 0)) return undefined;
    return values.filter(({ value }) => fits(value)).map(({ choices }) => choices);
  };
  if ((branch.kind === 'if' || branch.kind === 'conditional') && child !== branch.condition)
    return chosen(branch.condition, (value) => (value !== 0) === (child === branch.then));
  if (branch.kind !== 'switch' || child === branch.value) return undefined;
  const labels = labelsOf(branch, child)?.map((label) => valuer.valuesOf(label, home)[0].value);
  return labels?.every(Number.isFinite) ? chosen(branch.value, (value) => labels.includes(value)) : undefined;
}

export function waysTo(valuer: Valuer, node: Part, home: Home): Way[] {
  let ways: Way[] = [[]];
  if (!home.routine?.type.parameters.length && home.owner === undefined) return ways;
  const { parents } = indexOf(home);
  for (let child = node, parent = parents.get(node); parent; child = parent, parent = parents.get(parent)) {
    const into = waysInto(valuer, parent, child, home);
    if (into) ways = ways.flatMap((way) => into.map((each) => joined(way, each)).filter((each) => each !== undefined));
    ways = ways.slice(0, MOST_POSSIBLE);
  }
  return ways;
}
