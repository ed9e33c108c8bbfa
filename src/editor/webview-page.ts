import * as vscode from 'vscode';

export interface Page {
  /** The bundle under dist/webview, without its ending. */
  name: string;
  title: string;
  /** Fixed markup. Users' text reaches a page only in messages. */
  body: string;
}

/** Loads a page that can run only its own script and read only its own bundle. */
export function showPage(webview: vscode.Webview, extensionUri: vscode.Uri, { name, title, body }: Page): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
  const resource = (ending: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(folder, name + ending));
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const policy = [
    "default-src 'none'",
    'img-src data: blob:',
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${resource('.css')}">
  </head>
  <body>
    ${body}
    <script nonce="${nonce}" src="${resource('.js')}"></script>
  </body>
</html>`;
}
