import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { root } from '../../scripts/lib/shell.mjs';

describe('the .vsix', () => {
  it('holds every picture, page and example that its pages link to', async () => {
    const shipped = await listFiles({ cwd: root, packageManager: PackageManager.None });
    const pages = shipped.filter((path) => path.endsWith('.md'));
    const targets = pages.flatMap((page) => {
      const prose = readFileSync(join(root, page), 'utf8').replace(/```[^]*?```|`[^`]*`/g, '');
      const links = prose.match(/(?<=\]\()(?!\w+:)[^)#]+/g) ?? [];
      return links.map((link) => posix.join(posix.dirname(page), link));
    });
    assert.ok(targets.includes('docs/images/firmware.png'));
    assert.deepEqual(
      targets.filter((target) => !shipped.some((path) => path === target || path.startsWith(`${target}/`))),
      [],
    );
  }).timeout(120_000);
});
