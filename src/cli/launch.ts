#!/usr/bin/env node
/** The `lcd-lens` executable. It is kept small, since Node compiles it afresh for each run. */
import { join } from 'node:path';
import { runBundle } from './code-cache';

runBundle(join(__dirname, 'cli-main.js'));
