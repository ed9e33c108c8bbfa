import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readZip } from '@vscode/vsce/out/zip';
import { npm, root, run } from '../../scripts/lib/shell.mjs';
import { RELEASES } from '../release/releases';

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() { lcd.begin(16, 2); lcd.print("6 x 7 = "); lcd.print(6 * 7); }
void loop() {}
`;
const TYPED_USE = `import { analyze, type Report } from 'lcd-lens';
const report: Report = await analyze('sketch.ino', { settings: { module: '16x2' } });
const row: string = report.screen.rows[0];
// @ts-expect-error The types are real: a row is text.
const wrong: number = report.screen.rows[0];
console.log(row);
`;

describe('installing outside the checkout', function () {
  this.timeout(15 * 60_000);
  let scratch: string;
  let clone: string;
  const quiet = (cwd) => ({ cwd, stdio: 'pipe' });

  // A repository of the working tree's sources, with nothing built or installed.
  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'lcd-lens-install-'));
    clone = join(scratch, 'clone');
    const listed = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], quiet(root));
    for (const file of listed.split('\0').filter((file) => file && existsSync(join(root, file)))) {
      cpSync(join(root, file), join(clone, file));
    }
    const git = (...args) =>
      run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], quiet(clone));
    git('init');
    git('add', '--all');
    git('commit', '--no-gpg-sign', '--no-verify', '--message=Sources');
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  function checkInstall(name: string, source: string) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    writeFileSync(join(project, 'sketch.ino'), SKETCH);
    writeFileSync(join(project, 'use.mts'), TYPED_USE);
    npm(['install', '--no-audit', '--no-fund', '--prefer-offline', source], quiet(project));
    assert.deepEqual(
      readdirSync(join(project, 'node_modules')).filter((entry) => entry[0] !== '.'),
      ['lcd-lens'],
    );

    const render = ['exec', '--no', '--', 'lcd-lens', 'render', 'sketch.ino', '--format', 'json'];
    assert.equal(JSON.parse(npm(render, quiet(project))).screen.rows[0], '6 x 7 = 42      ');
    const lint = ['exec', '--no', '--', 'lcd-lens', 'lint', 'sketch.ino', '--format', 'sarif'];
    assert.match(JSON.parse(npm(lint, quiet(project))).runs[0].tool.driver.rules[0].help.text, /^Symptom: /);

    for (const release of RELEASES) cpSync(release.path('types.mts'), join(project, `${release.commit}.mts`));
    const typed = ['use.mts', ...RELEASES.map(({ commit }) => `${commit}.mts`)];
    const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    run(process.execPath, [tsc, '--strict', '--module', 'nodenext', ...typed], { cwd: project });
    assert.equal(run(process.execPath, ['use.mjs'], quiet(project)).trimEnd(), '6 x 7 = 42');
  }

  it('from a git URL, previews a sketch through the CLI and the typed library', () => {
    checkInstall('from-git', `git+${pathToFileURL(clone)}`);
  });

  it('from npm pack, does the same', () => {
    npm(['pack', '--prefer-offline', '--pack-destination', scratch], quiet(clone));
    checkInstall(
      'from-pack',
      join(
        scratch,
        readdirSync(scratch).find((name) => name.endsWith('.tgz')),
      ),
    );
  });

  it('as a .vsix from a plain vsce package, links to the repository once that is set', async () => {
    const repository = 'https://github.com/OWNER/NAME';
    npm(['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'], quiet(clone));
    rmSync(join(clone, 'dist'), { recursive: true, force: true });
    npm(['pkg', 'set', `repository=${repository}`], quiet(clone));
    for (const call of [
      ['exec', '--no', '--', 'vsce', 'package', '--out'],
      ['run', 'package', '--'],
    ]) {
      const vsix = join(scratch, `${call[0]}.vsix`);
      npm([...call, vsix], quiet(clone));
      const files = await readZip(vsix, () => true);
      assert.ok(files.has('extension/dist/extension.js'));
      const links = String(files.get('extension/readme.md')).match(/(?<=\]\()[^)]+/g);
      assert.ok(links.includes(`${repository}/raw/HEAD/docs/images/firmware.png`));
      assert.deepEqual(
        links.filter((link) => !link.startsWith(`${repository}/`)),
        [],
      );
    }
  });
});
