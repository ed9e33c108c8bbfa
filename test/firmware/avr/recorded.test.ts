import { assertRunsAsOnChip } from './compare';
import { recorded, REFERENCES } from './references';

describe('the interpreter against the recorded results of avr-gcc', () => {
  for (const reference of REFERENCES) {
    it(`runs ${reference.name} as the chip does`, () => assertRunsAsOnChip(reference, recorded(reference).results));
  }
});
