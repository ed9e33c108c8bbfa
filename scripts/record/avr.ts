/** Keeps what avr-gcc and avr8js, or the host's gcc, make of each reference program, so that the unit tests need no compiler. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { OPERATED } from '../../test/firmware/avr/operated';
import { REFERENCES, resultsPath } from '../../test/firmware/avr/references';
import { HOST_PROGRAMS, hostResultsPath } from '../../test/firmware/host/references';
import { operateOnBoth } from '../../test/toolchain/avr-outside';
import { compilerName, resultsOnAvr } from '../../test/toolchain/avr-results';
import { hostCompilerName, resultsOnHost } from '../../test/toolchain/host-results';

/** Replaces all that the folder holds. `results` are by the paths of their files. */
function record(compiler: string, results: readonly (readonly [path: string, lines: string[]])[]): void {
  const folder = dirname(results[0][0]);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [path, lines] of results) writeFileSync(path, [compiler, ...lines, ''].join('\n'));
  console.log(`Recorded ${results.length} programs in ${folder}.`);
}

async function recordAll(): Promise<void> {
  const onAvr = REFERENCES.map((reference) => [resultsPath(reference), resultsOnAvr(reference)] as const);
  for (const program of OPERATED) {
    const { onChip } = await operateOnBoth(program);
    onAvr.push([resultsPath(program), onChip.map(({ text }) => text)]);
  }
  record(compilerName(), onAvr);
  record(
    hostCompilerName(),
    HOST_PROGRAMS.map((program) => [hostResultsPath(program), resultsOnHost(program)]),
  );
}

void recordAll();
