import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { activateWith } from '../activate';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, async (onCrash) => {
    const worker = new Worker(vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').fsPath);
    worker.on('error', onCrash);
    return {
      post: (message) => worker.postMessage(message),
      listen: (receive) => worker.on('message', receive),
      terminate: () => void worker.terminate(),
    };
  });
}
