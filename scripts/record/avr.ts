/** Keeps what avr-gcc and avr8js make of each reference program, so that the unit tests need no compiler. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { REFERENCES, resultsPath } from '../../test/firmware/avr/references';
import { compilerName, resultsOnAvr } from '../../test/toolchain/avr-results';

const texts = REFERENCES.map((reference) => [compilerName(), ...resultsOnAvr(reference), ''].join('\n'));
const folder = dirname(resultsPath(REFERENCES[0]));
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
REFERENCES.forEach((reference, index) => writeFileSync(resultsPath(reference), texts[index]));
console.log(`Recorded ${REFERENCES.length} programs in ${folder}.`);
