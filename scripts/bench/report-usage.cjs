// Loaded into a measured process, because Node cannot ask what a child process has used.
/* global process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- starting the loader of ES modules would add to the time */
const { writeSync } = require('node:fs');

const USAGE_PIPE = 3;

process.on('exit', () => writeSync(USAGE_PIPE, JSON.stringify(process.resourceUsage())));
