// npm run bench [-- analysis|editor]
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { findProgram, root, run } from './lib/shell.mjs';

const PARTS = {
  // Bundled as the product is: tsx would add a helper call to every closure.
  async analysis() {
    if (!findProgram('avr-gcc')) throw new Error('The benchmark needs avr-gcc and avr-libc.');
    const { build } = await import('esbuild');
    const outfile = join(root, 'dist', 'bench.js');
    run(process.execPath, ['scripts/build.mjs', 'cli']);
    await build({ entryPoints: [join(root, 'scripts/bench/analysis.ts')], outfile, bundle: true, platform: 'node' });
    run(process.execPath, ['--expose-gc', outfile]);
  },
  editor() {
    run(process.execPath, ['--require', 'tsx/cjs', 'scripts/bench/editor.ts']);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
installDependencies();
for (const part of chosen) await PARTS[part]();
