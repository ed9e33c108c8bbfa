import { build } from 'esbuild';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listExamples } from './examples.mjs';
import { root, run } from './shell.mjs';

const dist = join(root, 'dist');
const node = { platform: 'node', target: 'node20', format: 'cjs' };
const browser = { platform: 'browser', target: 'es2023', format: 'iife' };
const page = { ...browser, loader: { '.ttf': 'file' }, assetNames: '[name]' };
/** The package must stay under 2 MB. A build for debugging keeps the names. */
const shortNames = { minifyIdentifiers: true };

/** Left external, `vscode` would be required and its whole API copied once for each file that imports it. */
const sharedVscode = {
  name: 'shared-vscode',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'shared' ? { path, external: true } : { path, namespace: 'shared' },
    );
    bundler.onLoad({ filter: /^/, namespace: 'shared' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** Source, output under dist/, and esbuild options. A stylesheet that a page imports lands beside its script. */
const BUNDLES = {
  cli: [
    ['src/cli/launch.ts', 'cli.js', node],
    ['src/cli/main.ts', 'cli-main.js', node],
  ],
  library: [['src/cli/library.ts', 'library.js', node]],
  extension: [
    ['src/editor/entry/node.ts', 'extension.js', { ...node, plugins: [sharedVscode] }],
    ['src/editor/entry/web.ts', 'extension.web.js', { ...browser, format: 'cjs', plugins: [sharedVscode] }],
    ['src/editor/entry/node-worker.ts', 'worker.js', { ...node, external: ['./worker.web.js'] }],
    ['src/editor/entry/web-worker.ts', 'worker.web.js', { ...browser, ...shortNames }],
    ['webview/preview/main.ts', 'webview/preview.js', page],
    ['webview/glyph-editor/main.ts', 'webview/glyph-editor.js', page],
  ],
};

/** Builds the named parts into dist/, or all of them afresh. */
export async function buildParts(parts = [], { sourcemap = false } = {}) {
  const unknown = parts.find((part) => !Object.hasOwn(BUNDLES, part));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(BUNDLES).join(', ')}.`);
  if (parts.length === 0) rmSync(dist, { recursive: true, force: true });
  const chosen = parts.length > 0 ? parts : Object.keys(BUNDLES);
  mkdirSync(dist, { recursive: true });
  await bundle(chosen, { minifyWhitespace: !sourcemap, sourcemap });
  if (chosen.includes('extension')) writeFileSync(join(dist, 'examples.json'), JSON.stringify(listExamples()));
  if (chosen.includes('cli')) prepareQuickStart(join(dist, 'cli-main.js'));
  if (chosen.includes('library')) {
    run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.library.json']);
  }
}

/** ASCII loads faster. esbuild escapes other characters in strings, and leaves them in regular expressions. */
function prepareQuickStart(path) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escape));
  run(process.execPath, ['--require', 'tsx/cjs', 'scripts/write-code-cache.ts', path]);
}

/** The npm packages whose code or data ends up in dist/. */
export async function bundledPackages() {
  const results = await bundle(Object.keys(BUNDLES), { write: false, metafile: true });
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return [...new Set(inputs.flatMap((input) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []))];
}

function bundle(parts, common) {
  const bundles = parts.flatMap((part) => BUNDLES[part]);
  return Promise.all(
    bundles.map(([source, output, options]) =>
      build({
        absWorkingDir: root,
        entryPoints: [source],
        outfile: join(dist, output),
        bundle: true,
        logLevel: 'error',
        ...common,
        ...options,
        ...(common.sourcemap && { minifyIdentifiers: false }),
      }),
    ),
  );
}
