/** What a program shows follows from its types, pins and values, and not from what its author calls things. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { TranslationUnit } from '../../src/c/ast';
import { findModule } from '../../src/module/part-numbers';
import { runFiles } from './run';
import { type Files, generatedPrograms, WRITTEN_PROGRAMS } from './sample-programs';

/** The names that a toolchain or a vendor's library looks for. */
const RESERVED = /^(main|setup|loop|F_CPU|HAL_\w+|\w+Handler|\w+_vect|config[A-Z]\w+|vApplication\w+|__\w+)$/;
const MISLEADING = `delay_ms wait_us sleep_sec Delay100ms pause showTemporary lcd lcd_cmd lcd_putc lcd_clear LCD_Init
  spinButton keypad turkey btn_up echo dht_pin sensor spi_busy sda adc_read error failed temperature humidity
  task thread waitForKey available`.split(/\s+/);
/** Comments, literals and includes stay as they are, and so does what follows a dot or an arrow. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#\s*include.*|(?:\.|->)\s*\w+|\w+/g;

/** The variables, functions, parameters, types and macros that the program defines, but for members. */
function ownNames(units: TranslationUnit[], files: Files) {
  const [own, members] = [new Set<string>(), new Set<string>()];
  function visit(part: unknown, inRecord: boolean) {
    if (typeof part !== 'object' || part === null) return;
    const node = part as { kind?: string; name?: string; body?: unknown; parameters?: { name?: string }[] };
    const isDefined = node.kind === 'variable' || node.kind === 'typedef' || (node.kind === 'function' && node.body);
    if (isDefined && node.name) (inRecord ? members : own).add(node.name);
    if (node.kind === 'member') members.add(node.name!);
    for (const { name } of node.parameters ?? []) if (name) own.add(name);
    for (const child of Object.values(node)) visit(child, node.kind === 'record' || (inRecord && Array.isArray(part)));
  }
  for (const { items } of units) for (const { declarations } of items) visit(declarations, false);
  for (const text of Object.values(files)) for (const [, name] of text.matchAll(/#define\s+(\w+)/g)) own.add(name);
  return [...own].filter((name) => !members.has(name) && !RESERVED.test(name) && /^\w+$/.test(name));
}

async function framesOf(files: Files) {
  // The size may come from a driver's macros, which is a guess that the panel states.
  const { frames, analysis, firmware } = await runFiles(files, { settings: { module: findModule('20x4')! } });
  assert.match(firmware.found!, /library|wiring/);
  return { frames, units: analysis.units! };
}

/** `wanted` gives names in turn; they get a number where the program has that word already. */
async function assertSameWhenRenamed(files: Files, wanted: string[]) {
  const original = await framesOf(files);
  const taken = new Set(Object.values(files).flatMap((text) => text.match(/\w+/g)!));
  const names = new Map<string, string>();
  for (const [index, name] of ownNames(original.units, files).entries()) {
    const word = wanted[index % wanted.length];
    names.set(name, taken.has(word) ? `${word}_v${index}` : word);
    taken.add(word);
  }
  assert.ok(names.size >= 4);
  const renamed = Object.entries(files).map(([path, text]) => [
    path,
    text.replace(TOKEN, (word) => names.get(word) ?? word),
  ]);
  assert.deepEqual((await framesOf(Object.fromEntries(renamed))).frames, original.frames);
}

describe('renaming the identifiers of a program', () => {
  const misleading = fc.shuffledSubarray(MISLEADING, { minLength: MISLEADING.length });

  it('changes no frame of a generated program', async () => {
    const property = fc.asyncProperty(
      generatedPrograms,
      fc.oneof(fc.constant(['n']), misleading),
      assertSameWhenRenamed,
    );
    await fc.assert(property, { seed: 44780, numRuns: 80 });
  });

  for (const { folder, files } of WRITTEN_PROGRAMS) {
    it(`changes no frame of ${folder}`, async () => {
      const property = fc.asyncProperty(misleading, (names) => assertSameWhenRenamed(files, names));
      await fc.assert(property, { seed: 44780, numRuns: 4, examples: [[['n']]] });
    });
  }
});
