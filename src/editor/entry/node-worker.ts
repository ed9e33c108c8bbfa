/** Runs the browser's worker, so that the package holds the core only once. Node's port has the same interface. */
import { parentPort } from 'node:worker_threads';

Object.assign(globalThis, { self: parentPort });
// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would run before the line above
require('./worker.web.js');
