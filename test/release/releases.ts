/** Each folder here pins one release, and is named after its commit. docs/development.md says what they hold. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export class Release {
  constructor(readonly commit: string) {}

  path(...names: string[]) {
    return join(__dirname, this.commit, ...names);
  }

  json(name: string) {
    return JSON.parse(readFileSync(this.path(name), 'utf8'));
  }

  /** Without blank lines and `#` comments. */
  lines(name: string) {
    return readFileSync(this.path(name), 'utf8')
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('#'));
  }
}

export const RELEASES = readdirSync(__dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => new Release(name));

/** The lists to which a later version may add. Any other must keep its length. */
const GROWING_LISTS = new Set(
  `diagnostics related frames inputs drawingFunctions modules results rules relatedLocations findings
   commands activationEvents enum snippets extensions exports`.split(/\s+/),
);

/** All that `released` holds must still be there. Objects may have gained fields. */
export function assertStillHolds(now: unknown, released: unknown, path = 'result') {
  if (typeof released !== 'object' || released === null) {
    return assert.equal(now, released, `${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(now)}`);
  }
  assert.ok(typeof now === 'object' && now !== null, `${path} is gone`);
  assert.equal(Array.isArray(now), Array.isArray(released), `${path} has changed its type`);
  if (Array.isArray(released) && Array.isArray(now)) {
    if (GROWING_LISTS.has(path.split('.').at(-1))) {
      const lost = released.find((item) => !now.some((each) => holds(each, item, `${path}.item`)));
      return assert.ok(lost === undefined, `${path} has lost ${JSON.stringify(lost)}; it is ${JSON.stringify(now)}`);
    }
    assert.equal(now.length, released.length, `${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(now)}`);
  }
  for (const [name, value] of Object.entries(released)) assertStillHolds(now[name], value, `${path}.${name}`);
}

function holds(now: unknown, released: unknown, path: string) {
  try {
    assertStillHolds(now, released, path);
    return true;
  } catch {
    return false;
  }
}
