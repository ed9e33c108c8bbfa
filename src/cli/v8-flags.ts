import { setFlagsFromString } from 'node:v8';

/**
 * By the major version of Node. Each makes V8 wait about 15 times as long before it optimises a function. V8 prints an
 * error for a flag that it does not know, so a version that is not listed gets none.
 */
const LATE_OPTIMISATION: Readonly<Record<string, string>> = {
  20: '--interrupt-budget=1000000',
  22: '--invocation-count-for-turbofan=45000',
  24: '--invocation-count-for-turbofan=45000 --invocation-count-for-maglev=6000',
};

/** Most runs end before optimised code repays what it cost to make. A long run still gets it. */
export function optimiseLate(): void {
  const [major] = process.versions.node.split('.');
  if (Object.hasOwn(LATE_OPTIMISATION, major)) setFlagsFromString(LATE_OPTIMISATION[major]);
}
