import js from '@eslint/js';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noCircleAcrossFolders } from './scripts/lib/import-circles.mjs';

// A layer imports only from the layers before it; docs/architecture.md has the same list.
const layers =
  'text chip module glyph rig script actions wiring board parts targets c firmware lint analyze service cli editor'.split(
    ' ',
  );

function layerRules(layer) {
  const later = layers.slice(layers.indexOf(layer) + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: `src/${layer} is below that layer.` });
  }
  if (layer !== 'cli') {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code also runs in a browser.' });
  }
  if (layer !== 'editor') patterns.push({ regex: '^vscode$', message: 'Only src/editor imports vscode.' });
  return {
    files: [`src/${layer}/**/*.ts`, `src/${layer}.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', '.bench', '.editor', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-implied-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  layers.map(layerRules),
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'no-circle-across-folders': noCircleAcrossFolders } } },
    rules: { 'local/no-circle-across-folders': 'error' },
  },
  // The desktop entries start the worker thread; the browser has entries of its own.
  { files: ['src/editor/entry/node*.ts'], rules: { 'no-restricted-imports': 'off' } },
);
