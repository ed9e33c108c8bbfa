import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { runCli } from '../../src/cli/run';

export async function cli(...args: string[]) {
  const chunks: Buffer[] = [];
  let err = '';
  const terminal = {
    out: (content: string | Uint8Array) => chunks.push(Buffer.from(content)),
    err: (text: string) => (err += text),
    interactive: false,
  };
  const status = await runCli(args, terminal);
  const bytes = Buffer.concat(chunks);
  return { status, out: bytes.toString(), bytes, err };
}

/** Runs each test of a suite inside a folder of its own. */
export function inScratchFolder() {
  const home = process.cwd();
  let folder: string;
  beforeEach(() => process.chdir((folder = mkdtempSync(join(tmpdir(), 'lcd-lens-')))));
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

export function save(files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}
