// npm run bench [-- PART ... --release CHECKOUT --applications FOLDER]
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies } from './lib/dependencies.mjs';
import { buildRelease, isBuilt } from './lib/release-build.mjs';
import { findProgram, root, run } from './lib/shell.mjs';

const BESIDE_RELEASE = ['sketch', 'examples', 'rtos', 'applications', 'cold', 'hostile'];
const ANALYSIS = [...BESIDE_RELEASE, 'toolchain', 'growth', 'memory', 'presses', 'live'];
const PARTS = ['analysis', ...ANALYSIS, 'editor'];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** npm runs a script in the project's root, wherever the command was typed. */
function typedPath(path) {
  return path === undefined ? undefined : resolve(process.env.INIT_CWD ?? '', path);
}

function readCall() {
  const options = { release: { type: 'string' }, applications: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const named = positionals.length > 0 ? positionals : ['analysis', 'editor'];
  const parts = named.flatMap((part) => (part === 'analysis' ? ANALYSIS : [part]));
  const release = typedPath(values.release);
  const applications = typedPath(values.applications);

  const unknown = parts.find((part) => !PARTS.includes(part));
  if (unknown) refuse(`There is no part "${unknown}". Choose from: ${PARTS.join(', ')}.`);
  if (release && !isBuilt(release)) refuse(`${release} is not a built checkout. Run "npm run build" there.`);
  if (applications && !existsSync(join(applications, 'index.json'))) refuse(`${applications} has no index.json.`);
  if (named.includes('applications') && !applications) refuse('The part "applications" needs --applications FOLDER.');
  if (parts.includes('toolchain') && !findProgram('avr-gcc'))
    refuse('The part "toolchain" needs avr-gcc and avr-libc.');
  return { parts, release, applications };
}

async function measureAnalysis(parts, { release, applications }) {
  const needsRelease = parts.some((part) => BESIDE_RELEASE.includes(part));
  const folders = { tree: root, release: needsRelease ? (release ?? buildRelease()) : undefined, applications };
  run(process.execPath, ['scripts/build.mjs', 'cli', 'extension']);

  // Bundled as the product is: tsx would add a helper call to every closure.
  const { build } = await import('esbuild');
  const outfile = join(root, 'dist', 'bench.js');
  await build({ entryPoints: [join(root, 'scripts/bench/analysis.ts')], outfile, bundle: true, platform: 'node' });

  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
  // A process for each part, so that a part measures the same alone as after others.
  for (const part of parts) run(process.execPath, ['--expose-gc', outfile, part, JSON.stringify(folders)]);
}

const call = readCall();
installDependencies();
const analysisParts = call.parts.filter((part) => ANALYSIS.includes(part));
if (analysisParts.length > 0) await measureAnalysis(analysisParts, call);
if (call.parts.includes('editor')) run(process.execPath, ['--require', 'tsx/cjs', 'scripts/bench/editor.ts']);
