import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(__dirname, '../..');
const node = (...args: string[]) =>
  execFileSync(process.execPath, ['--require', require.resolve('tsx/cjs'), ...args], { cwd: root, encoding: 'utf8' });
const LOAD = `require('./src/cli/code-cache').loadBundle(process.argv[1])`;
const printing = (word: string) => `process.stdout.write(require('node:path').basename('/${word}'));`;

describe("the command line's code cache", function () {
  this.timeout(60_000);
  let folder: string, bundle: string, cache: string;

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'lcd-lens-cache-'));
    bundle = join(folder, 'bundle.js');
    cache = `${bundle}.cache`;
    writeFileSync(bundle, printing('old'));
    node('--eval', `${LOAD}.saveBytecode()`, bundle);
  });
  afterEach(() => rmSync(folder, { recursive: true, force: true }));

  /** What the bundle prints, and whether the cache was used. */
  const run = () => node('--print', `' ' + ${LOAD}.wasCached`, bundle).trim();

  it('is used for the bundle that it was made from', () => {
    assert.equal(run(), 'old true');
  });

  it('is passed over for other text of the same length', () => {
    writeFileSync(bundle, printing('new'));
    assert.equal(run(), 'new false');
  });

  it('is passed over if another Node made it', () => {
    writeFileSync(cache, readFileSync(cache, 'latin1').replace(process.version, 'v18.0.0'), 'latin1');
    assert.equal(run(), 'old false');
  });

  it('is passed over if it is cut short or missing', () => {
    truncateSync(cache, readFileSync(cache).length - 16);
    assert.equal(run(), 'old false');
    rmSync(cache);
    assert.equal(run(), 'old false');
  });
});
