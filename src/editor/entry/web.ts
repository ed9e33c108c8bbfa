import * as vscode from 'vscode';
import { activateWith } from '../activate';
import { type WebEndpoint, webPort } from './web-port';

declare const Worker: new (url: string) => WebEndpoint & {
  onerror: ((event: { message: string }) => void) | null;
  terminate(): void;
};

export function activate(context: vscode.ExtensionContext): void {
  let url: string | undefined;
  activateWith(context, async (onCrash) => {
    // A worker cannot start from every place that an extension may be installed in, but always from a blob.
    const script = vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.web.js');
    url ??= URL.createObjectURL(new Blob([await vscode.workspace.fs.readFile(script)], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onerror = ({ message }) => onCrash(new Error(message));
    return { ...webPort(worker), terminate: () => worker.terminate() };
  });
}
