/** `npm run corpus -- FOLDER`: scores checkouts of the programs that `corpus/` lists. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { folderOf, type Listed, readLists } from './lists';
import { type Score, score } from './score';
import { linesFor, summaryOf } from './summary';
import { faultsOfWalk, readWalks, type WalkFaults } from './walks';

const USAGE = `Usage: npm run corpus -- FOLDER [--list NAME] [--only TEXT] [--lists FOLDER] [--all] [--no-renaming] [--walks]
FOLDER holds a checkout of each program, in a folder named OWNER+NAME.`;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      list: { type: 'string', multiple: true },
      only: { type: 'string', multiple: true },
      lists: { type: 'string' },
      all: { type: 'boolean', default: false },
      walks: { type: 'boolean', default: false },
      'no-renaming': { type: 'boolean', default: false },
    },
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  // npm runs a script in the package's folder, and not where it was called.
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
  const folder = fromCaller(positionals[0]);
  const lists = readLists(values.lists && fromCaller(values.lists));
  const unknown = values.list?.find((name) => !lists.has(name));
  if (unknown) throw new Error(`There is no list "${unknown}". Choose from: ${[...lists.keys()].join(', ')}.`);

  const isChosen = (program: Listed): boolean => values.only?.some((text) => program.repository.includes(text)) ?? true;
  if (values.walks) return walk([...lists.values()].flat().filter(isChosen), folder);

  const summaries: string[] = [];
  for (const [name, listed] of lists) {
    if (values.list?.includes(name) === false) continue;
    const wanted = listed.filter(isChosen);
    const present = wanted.filter((program) => existsSync(join(folder, folderOf(program))));
    const scores: Score[] = [];
    for (const program of present) {
      const result = await score(program, join(folder, folderOf(program)), !values['no-renaming']);
      scores.push(result);
      for (const line of linesFor(program, result, values.all)) console.log(line);
    }
    if (scores.length === 0) continue;
    summaries.push(...summaryOf(name, scores));
    if (present.length < wanted.length)
      summaries.push(`  no checkout, so not scored: ${wanted.length - present.length}`);
    if (scores.some(({ crash }) => crash)) process.exitCode = 1;
  }
  if (summaries.length === 0) throw new Error(`${folder} holds none of the listed programs.\n${USAGE}`);
  console.log(`\n${summaries.join('\n')}`);
}

async function walk(programs: readonly Listed[], folder: string): Promise<void> {
  const results: WalkFaults[] = [];
  for (const each of readWalks()) {
    const program = programs.find(({ repository }) => repository === each.repository);
    if (!program || !existsSync(join(folder, folderOf(program)))) continue;
    const faults = await faultsOfWalk(each, program, join(folder, folderOf(program)));
    results.push(faults);
    for (const fault of [...faults.actions, ...faults.controls]) console.log(`${program.repository}: ${fault}`);
  }
  const share = (part: keyof WalkFaults): string =>
    `${results.filter((each) => each[part].length === 0).length} of ${results.length}`;
  console.log(`\nwalks that pass: ${share('actions')}\nright lists of controls: ${share('controls')}`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
