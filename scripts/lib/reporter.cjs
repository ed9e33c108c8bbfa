/* global module, process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- mocha loads a reporter with require */
const { appendFileSync } = require('node:fs');
const { reporters } = require('mocha');

/** Mocha's dots, and a line of counts in the file that LCD_LENS_TALLY names. */
module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      const { passes, failures } = runner.stats;
      if (process.env.LCD_LENS_TALLY) appendFileSync(process.env.LCD_LENS_TALLY, `${passes} ${failures}\n`);
    });
  }
};
