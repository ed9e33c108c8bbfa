import { analyze, type AnalyzeOptions, shownMoment } from '../../src/analyze';
import { screenAt } from '../../src/rig/seek';
import { STEP } from '../../src/rig/trace';
import { LineIndex } from '../../src/text/lines';
import { type FileReader, sourceFromText } from '../../src/text/source';

export function filesOf(texts: Record<string, string>): FileReader {
  return {
    read: async (path) => (Object.hasOwn(texts, path) ? sourceFromText(path, texts[path]) : undefined),
    list: async (folder) => {
      const inside = Object.keys(texts).filter((path) => path.startsWith(`${folder}/`));
      const names = new Map(
        inside.map((path) => path.slice(folder.length + 1).split('/')).map((parts) => [parts[0], parts.length > 1]),
      );
      return [...names].map(([name, isFolder]) => ({ name, isFolder }));
    },
  };
}

/** Analyses the first of the files. */
export async function runFiles(files: Record<string, string>, options: AnalyzeOptions = {}) {
  const texts = Object.fromEntries(Object.entries(files).map(([name, text]) => [`/project/${name}`, text]));
  const [path] = Object.keys(texts);
  const analysis = await analyze(sourceFromText(path, texts[path]), { files: filesOf(texts), ...options });
  const { trace } = analysis;
  const rowsAt = (position: number) => screenAt(trace, position).rows.map((row) => row.trimEnd());
  const placed = analysis.diagnostics.map(({ rule, severity, span }) => {
    const line = new LineIndex(texts[span.file]).positionAt(span.start).line + 1;
    return { severity, text: `${rule}:${span.file === path ? '' : `${span.file.replace('/project/', '')}:`}${line}` };
  });
  const bytes = (flag: number) =>
    [...trace.steps.value.subarray(0, trace.steps.count)].filter(
      (_, index) => (trace.steps.flags[index] & (STEP.rs | STEP.read)) === flag,
    );
  return {
    analysis,
    firmware: analysis.firmware!,
    rows: rowsAt(shownMoment(analysis).position),
    frames: trace.frames.map((frame) => ({ ...frame, rows: rowsAt(frame.position) })),
    problems: placed.filter(({ severity }) => severity !== 'info').map(({ text }) => text),
    hints: placed.filter(({ severity }) => severity === 'info').map(({ text }) => text),
    commands: bytes(0),
    text: String.fromCharCode(...bytes(STEP.rs).slice(0, 10_000)),
  };
}

export const runC = (text: string, options?: AnalyzeOptions) => runFiles({ 'main.c': text }, options);
export const runSketch = (text: string, options?: AnalyzeOptions) => runFiles({ 'sketch.ino': text }, options);

/** A LiquidCrystal sketch in which `setup` is on line 2 and `loop` follows it. */
export function sketch(setup: string, loop = '', globals = '') {
  return `#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2); ${globals} void setup() { lcd.begin(16, 2); ${setup} }\nvoid loop() { ${loop} }`;
}

/** A `main` around a driver's `cmd`, `dat` and `ms`. */
export function driven(driver: string, wake = 'cmd(0x38);', rest = '') {
  return `${driver}
void text(const char *s) { while (*s) dat(*s++); }
int main(void) { ms(50); ${wake} cmd(0x0C); cmd(0x01); ms(3); cmd(0x06); text("Volts"); cmd(0xC2); text("12.5 ok"); ${rest} while (1); }`;
}

export const DRIVEN_ROWS = ['Volts', '  12.5 ok'];
/** The safe wake-up, for a driver with `nib`, which takes the nibble in its low bits. */
export const WAKE_4BIT = 'rs(0); nib(3); ms(5); nib(3); ms(1); nib(3); ms(1); nib(2); ms(1); cmd(0x28);';
