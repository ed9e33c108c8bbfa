// The release that the benchmark measures beside the working tree.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, run } from './shell.mjs';

const RELEASE_COMMIT = 'd019d65';

export function isBuilt(checkout) {
  return ['cli.js', 'worker.js'].every((name) => existsSync(join(checkout, 'dist', name)));
}

/** The folder of a built checkout of the release, which is made on first use. */
export function buildRelease() {
  const checkout = join(root, '.bench', RELEASE_COMMIT);
  if (isBuilt(checkout)) return checkout;

  console.log(`Building the release in ${checkout}`);
  rmSync(checkout, { recursive: true, force: true });
  run('git', ['clone', '--quiet', '--no-checkout', root, checkout]);
  run('git', ['checkout', '--quiet', '--detach', RELEASE_COMMIT], { cwd: checkout });
  // The release needs packages that the working tree does not have.
  npm(['ci', `--prefix=${checkout}`, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: checkout,
  });
  run(process.execPath, ['scripts/build.mjs', 'cli', 'extension'], { cwd: checkout });
  return checkout;
}
