/** Runs one part of the analysis benchmark. scripts/bench.mjs gives its name and the folders. */
import { isMainThread, Worker } from 'node:worker_threads';
import { WORKER_LIMITS } from '../../src/editor/entry/node-limits';
import { coldRenders, hostilePrograms } from './cold-runs';
import type { Folders } from './compare';
import { anHourOfLive } from './live';
import { presses } from './presses';
import { againstTheToolchain, memory, tenfold } from './tree-alone';
import { editApplications, editExamples, editRtosProgram, editSketch } from './warm-edits';

const WITH_BUILDS: Record<string, (folders: Folders) => Promise<void>> = {
  sketch: editSketch,
  examples: editExamples,
  rtos: editRtosProgram,
  applications: editApplications,
  cold: coldRenders,
  hostile: hostilePrograms,
  presses,
};

const TREE_ALONE: Record<string, () => Promise<void>> = {
  toolchain: againstTheToolchain,
  growth: tenfold,
  memory,
  live: anHourOfLive,
};

const [part, folders] = process.argv.slice(2);
if (part in WITH_BUILDS) {
  void WITH_BUILDS[part](JSON.parse(folders));
} else if (isMainThread) {
  console.log();
  // With the heap that the editor gives its worker.
  new Worker(__filename, { argv: [part], resourceLimits: WORKER_LIMITS });
} else {
  void TREE_ALONE[part]();
}
