import assert from 'node:assert/strict';
import { Runner } from '../../src/editor/analysis/runner';
import { Stopped } from '../../src/editor/analysis/worker-client';
import { AnalysisWorker } from '../../src/service/worker';
import { sourceFromText } from '../../src/text/source';
import { portPair } from './ports';

describe('analysis runner', () => {
  let workers, runner;
  beforeEach(() => {
    workers = [];
    const start = async (crash) => {
      const [near, far] = portPair();
      const worker = { crash, terminated: false };
      workers.push(worker);
      new AnalysisWorker(far);
      return { ...near, terminate: () => (worker.terminated = true) };
    };
    runner = new Runner(start, {
      read: async () => undefined,
      // A run that reads its folder never ends.
      list: () => new Promise(() => reachedDisk()),
    });
  });
  afterEach(() => runner.dispose());

  let reachedDisk;
  const analyze = (path, text, settings = {}) =>
    runner.analyze(async () => ({ source: sourceFromText(path, text), options: {}, settings, roots: ['/'] }));
  const rulesOf = async (path) =>
    (await runner.holderOf(path).call('query', path, 'diagnostics', [])).map(({ rule }) => rule);
  async function startEndlessRun() {
    const underWay = new Promise((resolve) => (reachedDisk = resolve));
    const failure = analyze('/slow.c', '#include "lcd.h"\n').catch((error) => error);
    await underWay;
    return { failure };
  }

  it('starts one worker, on first use, and keeps each analysis there', async () => {
    assert.equal(workers.length, 0);
    await Promise.all([analyze('/a.lcd', 'claer'), analyze('/b.lcd', 'clear')]);
    assert.deepEqual([workers.length, await rulesOf('/a.lcd'), await rulesOf('/b.lcd')], [1, ['syntax'], []]);
    runner.forget('/a.lcd');
    assert.equal(runner.holderOf('/a.lcd'), undefined);
  });

  it('stops a long run for a newer edit, which a new worker then answers', async () => {
    await analyze('/a.lcd', 'clear');
    const { failure } = await startEndlessRun();
    runner.hurry();
    await analyze('/b.lcd', 'claer');
    assert.ok((await failure) instanceof Stopped);
    assert.deepEqual(
      workers.map(({ terminated }) => terminated),
      [true, false],
    );
    assert.deepEqual([runner.holderOf('/a.lcd'), await rulesOf('/b.lcd')], [undefined, ['syntax']]);
  });

  it('reports a crash, and recovers', async () => {
    const { failure } = await startEndlessRun();
    workers[0].crash(new Error('out of memory'));
    assert.equal((await failure).message, 'out of memory');
    await analyze('/a.lcd', 'claer');
    assert.deepEqual(await rulesOf('/a.lcd'), ['syntax']);
  });

  it('names a wrong setting, and applies the others', async () => {
    const { settingErrors } = await analyze('/a.lcd', 'goto 19, 3\nprint "x"', { bus: '5bit', module: '20x4' });
    assert.match(settingErrors.join('\n'), /^The setting lcdLens\.bus is ignored: .*"5bit".*$/);
    assert.deepEqual(await rulesOf('/a.lcd'), []);
  });
});
