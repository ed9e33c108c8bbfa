import { parentPort } from 'node:worker_threads';
import { AnalysisWorker } from '../../service/worker';

new AnalysisWorker({
  post: (message) => parentPort!.postMessage(message),
  listen: (receive) => parentPort!.on('message', receive),
});
