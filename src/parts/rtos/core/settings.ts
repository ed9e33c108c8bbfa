/** Reads the numbers in a kernel's configuration header. */
import type { Evidence, Target } from '../../../board/target';

/** A cast or a bracket, as in `((TickType_t) 1000)`. */
const DECORATION = /\(\s*(?:\w+_t|port\w+|OS_PRIO|OS_RATE_HZ|unsigned[\w\s]*)\s*\)|[()\s]/g;

/** The tick rate is asked for at each delay. */
const readSettings = new WeakMap<Target, Map<string, number | undefined>>();

function termOf(target: Target, text: string): number {
  return parseInt(withoutDecoration(target.settings[text] ?? text));
}

function withoutDecoration(text: string): string {
  return text.replace(DECORATION, '');
}

/** A number, another setting, or the difference of two such. Undefined if it is not set, or is anything else. */
export function settingOf(target: Target, name: string): number | undefined {
  let known = readSettings.get(target);
  if (!known) readSettings.set(target, (known = new Map()));
  if (!known.has(name)) known.set(name, readSetting(target, name));
  return known.get(name);
}

function readSetting(target: Target, name: string): number | undefined {
  const text = withoutDecoration(target.settings[name] ?? '');
  if (!/^\w+(?:-\w+)?$/.test(text)) return undefined;
  const [first, second = '0'] = text.split('-');
  const value = termOf(target, first) - termOf(target, second);
  return Number.isNaN(value) ? undefined : value;
}

export function mentions({ texts }: Evidence, ...names: string[]): boolean {
  return texts.some((text) => names.some((name) => text.includes(name)));
}
