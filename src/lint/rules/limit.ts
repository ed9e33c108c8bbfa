import type { Context } from '../context';
import type { Finding } from '../finding';

export function limit({ reading }: Context): Finding[] {
  return reading.problems.filter(({ rule }) => rule === 'limit');
}
