// Renders sample programs with the command line's bundle, and saves the bytecode that this took.
import { loadBundle } from '../src/cli/code-cache';
import type * as Main from '../src/cli/main';

const SAMPLES = [
  'examples/arrays/menu-screens.c',
  'examples/avr-driver/main.c',
  'examples/clock-8051/main.c',
  'examples/menu/menu.ino',
  'examples/thermostat/thermostat.ino',
  'scripts/bench/programs/proofer/Core/Src/main.c',
];

async function writeCodeCache(path: string): Promise<void> {
  const bundle = loadBundle<typeof Main>(path);
  const terminal = { out() {}, err: console.error, interactive: false };
  for (const sample of SAMPLES) await bundle.exports.runCli(['render', sample], terminal);
  bundle.saveBytecode();
}

void writeCodeCache(process.argv[2]);
