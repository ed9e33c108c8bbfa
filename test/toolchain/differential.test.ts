import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { TRANSFER } from '../../src/rig/trace';
import { runFiles } from '../firmware/run';
import { compileForAvr, type Write, writesOnAvr } from './avr';
import { randomProgram } from './random-program';

const fixture = (name: string) => readFileSync(join(__dirname, 'firmware', name), 'utf8');
const header = { 'emit.h': fixture('emit.h') };

async function bothWays(files: Record<string, string>, wired = 0xff, most = Infinity) {
  const { analysis, hints } = await runFiles(files);
  assert.deepEqual(
    hints.filter((hint) => hint.startsWith('unsupported')),
    [],
  );
  const { count, flags, pins, timeNs } = analysis.trace.transfers;
  const interpreted: Write[] = [];
  for (let index = 0; index < count && interpreted.length < most; index++) {
    if (flags[index] & TRANSFER.read) continue;
    interpreted.push({ rs: (flags[index] & TRANSFER.rs) !== 0, pins: pins[index], timeNs: timeNs[index] });
  }
  const isCpp = Object.keys(files)[0].endsWith('.cpp');
  const compiled = writesOnAvr(compileForAvr(files, [isCpp ? '-std=gnu++14' : '-std=gnu11']), most);
  const shown = (writes: Write[]) => writes.map(({ rs, pins }) => `${rs ? 'data' : 'cmd'} ${pins & wired}`);
  assert.ok(compiled.length >= 8);
  assert.deepEqual(shown(interpreted), shown(compiled));
  return { interpreted, compiled };
}

/** A timing warning is only ever right if the interpreter never runs faster than the chip. */
function assertNeverFaster({ interpreted, compiled }: Awaited<ReturnType<typeof bothWays>>) {
  const gap = (writes: Write[], index: number) => writes[index].timeNs - writes[index - 1].timeNs;
  for (let index = 1; index < compiled.length; index++) {
    const [ours, real] = [gap(interpreted, index), gap(compiled, index)];
    assert.ok(ours >= real && ours <= 6 * real, `write ${index}: ${ours} ns, on the chip ${real} ns`);
  }
}

describe('the interpreter against avr-gcc and avr8js', () => {
  it('sends what the example driver sends, and no sooner', async () => {
    const folder = join(__dirname, '../../examples/avr-driver');
    const names = ['main.c', ...readdirSync(folder).filter((name) => name !== 'main.c')];
    assertNeverFaster(
      await bothWays(
        Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
        0xf0,
        90,
      ),
    );
  });

  it('times counting loops no shorter than the chip', async () => {
    assertNeverFaster(await bothWays({ 'main.c': fixture('counted.c') }));
  });

  it('sends what a driver that polls the busy flag sends', () => bothWays({ 'main.c': fixture('polled.c') }));

  for (const name of ['language.c', 'library.c', 'classes.cpp']) {
    it(`computes what ${name} computes`, () => bothWays({ [name]: fixture(name), ...header }));
  }

  it('computes what random programs compute', async function () {
    const scale = Number(process.env.FUZZ_SCALE ?? 1);
    this.timeout(120_000 * scale);
    const property = fc.asyncProperty(
      randomProgram,
      async (text) => void (await bothWays({ 'main.c': text, ...header })),
    );
    await fc.assert(property, { seed: 44780, numRuns: 25 * scale, endOnFailure: true });
  });
});
