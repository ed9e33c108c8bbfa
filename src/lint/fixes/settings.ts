/** Where a setting was written. The trace holds only its value, but the fix belongs on its line. */
import { countUpTo } from '../../text/sorted';
import type { Span } from '../../text/source';
import type { Context } from '../context';

type Name = 'bus' | 'pace' | 'pulse';

interface WrittenSetting {
  name: string;
  value: Span;
}

const NAME_AND_VALUE = String.raw`(bus|pace|pulse)(?:[ \t]*=[ \t]*|[ \t]+)([\d.]+[ \t]*[nuµμm]?s\b|\w+)`;

/** The value of the setting that is in force at a place: the last one before it. `bus` holds for the whole file. */
export function settingAt(context: Context, name: Name, place: Span): Span | undefined {
  const { values, starts } = context.get(writtenSettings)[name];
  const before = values[0]?.file === place.file ? countUpTo(starts, place.start) : 0;
  return values[before - 1] ?? (name === 'bus' ? values[0] : undefined);
}

function writtenSettings(context: Context): Record<Name, { values: Span[]; starts: number[] }> {
  const found = [...findSettings(context)];
  const of = (wanted: Name): { values: Span[]; starts: number[] } => {
    const values = found.filter(({ name }) => name === wanted).map(({ value }) => value);
    return { values, starts: values.map(({ start }) => start) };
  };
  return { bus: of('bus'), pace: of('pace'), pulse: of('pulse') };
}

function* findSettings({ reading }: Context): Generator<WrittenSetting> {
  const [source] = reading.sources;
  if (!source) return;
  const isScript = reading.kind === 'script';
  const setting = new RegExp(String.raw`${isScript ? '^\\s*' : '\\s'}${NAME_AND_VALUE}`, 'gi');
  for (const line of source.text.matchAll(isScript ? /[^\r\n]+/g : /@lcd\b(?:(?!\*\/)[^\r\n"])*/g)) {
    for (const match of line[0].matchAll(setting)) {
      const end = line.index + match.index + match[0].length;
      yield { name: match[1].toLowerCase(), value: { file: source.path, start: end - match[2].length, end } };
    }
  }
}
