/** From the loosest to the tightest. All group from the left. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, index) => operators.split(' ').map((operator) => [operator, index + 1] as const)),
);

export const LOOSEST = 1;

/** How tightly a binary operator binds; 0 for any other text. */
export function precedenceOf(text: string): number {
  return PRECEDENCE.get(text) ?? 0;
}
