import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { activateWith } from '../activate';
import { WORKER_LIMITS } from './node-limits';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, async (onCrash) => {
    const { fsPath } = vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js');
    const worker = new Worker(fsPath, { resourceLimits: WORKER_LIMITS });
    worker.on('error', onCrash);
    return {
      post: (message) => worker.postMessage(message),
      listen: (receive) => worker.on('message', receive),
      terminate: () => void worker.terminate(),
    };
  });
}
