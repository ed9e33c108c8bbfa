/** The walks in `corpus/walks/`: actions that lead through the menus of a listed program, and the controls that it has. */
import { join } from 'node:path';
import { type Listed, LISTS_FOLDER, readLists } from './lists';
import { run } from './score';

export interface Walk {
  repository: string;
  /** With an `expect` for each screen on the way. */
  actions: string;
  /** The kind of each, by name. */
  controls: Record<string, string>;
  /** Before anything was mended for it. */
  firstTry: 'passed' | 'failed';
  /** Why it still fails. */
  note?: string;
}

export interface WalkFaults {
  actions: string[];
  controls: string[];
}

export function readWalks(): Walk[] {
  return [...readLists<Walk>(join(LISTS_FOLDER, 'walks')).values()].flat();
}

export async function faultsOfWalk({ actions, controls }: Walk, program: Listed, root: string): Promise<WalkFaults> {
  const { firmware } = (await run(program, root, [], actions)).analysis;
  const stumbled = firmware?.play?.actions.find(({ outcome }) => outcome !== 'done');
  const found = (firmware?.controls ?? []).map(({ name, kind }) => `${kind} ${name}`);
  const wanted = Object.entries(controls).map(([name, kind]) => `${kind} ${name}`);
  const refusal = firmware?.play ? [] : ['no action was played'];
  return {
    actions: stumbled ? [`${stumbled.text}: ${stumbled.message}`] : refusal,
    controls: [
      ...wanted.filter((control) => !found.includes(control)).map((control) => `lacks the ${control}`),
      ...found.filter((control) => !wanted.includes(control)).map((control) => `also lists the ${control}`),
    ],
  };
}
