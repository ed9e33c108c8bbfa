/** Runs of Node and of a checkout's command line, each in a new process. */
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { Report } from '../../src/service/report';

const PATIENCE_MS = 20_000;
const USAGE_HOOK = resolve('scripts/bench/report-usage.cjs');
/** These add work to each start of Node, which would make a render look cheap beside it. */
const PLAIN_ENVIRONMENT = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };

export interface Run {
  wallMs: number;
  /** User and system time of all threads. Like the memory, it is NaN if the process was killed. */
  cpuMs: number;
  peakMegabytes: number;
  output: string;
  /** Why there is no output. */
  failure?: string;
}

export function runNode(args: readonly string[]): Run {
  const start = performance.now();
  const { output, error, signal, status } = spawnSync(process.execPath, ['--require', USAGE_HOOK, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    env: PLAIN_ENVIRONMENT,
    timeout: PATIENCE_MS,
    maxBuffer: Infinity,
  });
  const wallMs = performance.now() - start;
  const [, printed, errors, usageText] = output;
  if (!usageText) {
    const failure = `It was killed after ${Math.round(wallMs)} ms: ${error?.message ?? signal}`;
    return { wallMs, cpuMs: NaN, peakMegabytes: NaN, output: '', failure };
  }
  const usage: NodeJS.ResourceUsage = JSON.parse(usageText);
  return {
    wallMs,
    cpuMs: (usage.userCPUTime + usage.systemCPUTime) / 1000,
    peakMegabytes: (usage.maxRSS * 1024) / 1e6,
    output: printed ?? '',
    failure: status !== 0 && !printed ? `It ended with status ${status}: ${errors?.trim()}` : undefined,
  };
}

export function render(checkout: string, file: string, ...options: string[]): Run {
  return runNode([join(checkout, 'dist', 'cli.js'), 'render', file, ...options]);
}

/** Of a run with `--format json`: how it says that the program ended, and each limit that it met. */
export function endingOf({ output, failure }: Run): string {
  if (failure) return failure;
  const { firmware, diagnostics }: Report = JSON.parse(output);
  const limits = diagnostics.filter(({ rule }) => rule === 'limit').map(({ message }) => message);
  return [...new Set([firmware?.ending ?? 'No program was found.', ...limits])].join(' ');
}
