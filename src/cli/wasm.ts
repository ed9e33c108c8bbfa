import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { useWasm } from '../c/parser';

/** The build puts the C grammar beside the bundle; run from source, it is still in its package. */
export function locateWasm(): void {
  useWasm((file) => {
    const beside = join(__dirname, file);
    return readFile(
      existsSync(beside) ? beside : join(__dirname, '../../node_modules/@vscode/tree-sitter-wasm/wasm', file),
    );
  });
}
