import { readFile } from 'node:fs/promises';
import { useWasm } from '../../src/c/parser';

useWasm((file) => readFile(require.resolve(`@vscode/tree-sitter-wasm/wasm/${file}`)));
