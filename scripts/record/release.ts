/** npm run record:release -- CHECKOUT: keeps what that built checkout of a release answers to the pinned calls. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { cliOutcome, libraryOutcome, namesIn } from '../../test/release/outcomes';
import { Release } from '../../test/release/releases';

async function record(checkout: string) {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: checkout, encoding: 'utf8' }).trim();
  if (git('status', '--porcelain', '--untracked-files=no')) throw new Error(`${checkout} differs from its commit.`);
  const release = new Release(git('rev-parse', '--short=7', 'HEAD'));
  if (!existsSync(release.path())) throw new Error(`First put the calls and their files in ${release.path()}.`);

  const library = createRequire(__filename)(join(checkout, 'dist', 'library.js'));
  const cli = async (...args: string[]) => {
    const program = join(checkout, 'dist', 'cli.js');
    const { status, stdout } = spawnSync(process.execPath, [program, ...args], { maxBuffer: Infinity });
    return { status: status!, bytes: stdout };
  };
  let [cliLines, libraryLines] = ['', ''];
  for (const call of release.lines('cli-calls.txt')) {
    cliLines += `${JSON.stringify(await cliOutcome(release, call, cli))}\n`;
  }
  for (const call of release.json('library-calls.json')) {
    libraryLines += `${JSON.stringify(await libraryOutcome(release, call, library.analyze))}\n`;
  }
  writeFileSync(release.path('cli-outcomes.jsonl'), cliLines);
  writeFileSync(release.path('library-outcomes.jsonl'), libraryLines);
  writeFileSync(release.path('names.json'), `${JSON.stringify(namesIn(checkout, library), null, 2)}\n`);
  console.log(`Recorded ${release.commit} in ${release.path()}.`);
}

if (process.argv.length !== 3) throw new Error('Name a built checkout of the release.');
void record(resolve(process.argv[2]));
