import type { Reading } from '../rig/reading';
import { Rig } from '../rig/rig';
import { resolveSetup, type SettingValues, type Setup } from '../rig/settings';
import type { SourceFile } from '../text/source';
import { allStatements } from './ast';
import { rawBytes } from './characters';
import { parseScript } from './parse';
import { fileSettings, IMPLICIT_INIT_ASSUMPTION, inferI2cBus, setsUpDisplay } from './plan';
import { Runner } from './run';

/** Parses and runs a script. The file's own settings beat `defaults`. */
export function readScript(
  source: SourceFile,
  defaults: SettingValues,
  makeRig = (setup: Setup): Rig => new Rig(setup),
): Reading {
  const { statements, problems, ignores } = parseScript(source);
  const flat = allStatements(statements);
  const settings = { ...defaults, ...fileSettings(flat, problems) };
  const assumptions: string[] = [];
  if (source.encoding === 'windows-1252') assumptions.push('The file is not UTF-8, so it is read as Windows-1252.');

  const firstI2c = flat.find((statement) => statement.kind === 'i2c');
  if (firstI2c && settings.bus === undefined) {
    const { values, assumption } = inferI2cBus(settings, firstI2c.address.value, rawBytes(firstI2c.values));
    Object.assign(settings, values);
    assumptions.push(assumption);
  }
  const implicit = !flat.some(setsUpDisplay);
  if (implicit) assumptions.push(IMPLICIT_INIT_ASSUMPTION);

  const rig = makeRig(resolveSetup(settings));
  const runner = new Runner(rig, problems, 'script');
  for (const statement of flat) {
    if (statement.kind === 'glyph' && statement.name) runner.declareGlyph(statement.name.text, statement.slot!.value);
  }
  runner.guarded(source.path, () => {
    if (implicit) runner.implicitInit(source.path);
    runner.run(statements);
  });
  assumptions.push(...rig.setup.module.assumed);
  return { kind: 'script', trace: rig.finish(), sources: [source], problems, ignores, assumptions };
}
