#!/usr/bin/env node
/** The `lcd-lens` executable. It is kept small, since Node compiles it afresh for each run. */
import { join } from 'node:path';
import { loadBundle } from './code-cache';
import type * as Main from './main';

loadBundle<typeof Main>(join(__dirname, 'cli-main.js')).exports.runAsProcess(process.argv.slice(2));
