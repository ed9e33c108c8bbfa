/** The `@lcd` comments that overrule what would be inferred from firmware. */
import { addScenarioLine, type Scenario } from '../actions/scenarios';
import { parseAssumed } from '../actions/values';
import { annotationsOf } from '../c/arrays/annotations';
import type { TranslationUnit } from '../c/ast';
import { parseFrequency } from '../targets/detect';
import type { Problem, SourceFile, Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import { parseTime } from '../text/units';
import type { Wiring } from '../wiring/wiring';
import type { DriverRole as Role } from './language/program';
import { type Option, wiringFrom } from './named-pins';

export interface Annotations {
  wiring?: Wiring;
  driver: Map<string, Role>;
  /** One unit of each named delay function. */
  delays: Map<string, number>;
  assume: Map<string, number | string>;
  entry?: Option;
  with: { path: string; span: Span }[];
  defines: Record<string, string>;
  clockHz?: number;
  board?: Option;
  environment?: Option;
  scenarios: Scenario[];
  problems: Problem[];
}

/** An option's name may hold a call's brackets; its value may be quoted, or a call with spaces in it. */
const OPTION = /([^\s=]+)(?:\s*=\s*("(?:[^"\\]|\\.)*"|[^\s(]*\([^)]*\)|\S*))?/g;
const DRIVER_ROLES: Record<string, Role> = {
  cmd: 'command',
  data: 'data',
  text: 'text',
  init: 'init',
  clear: 'clear',
  goto: 'position',
};
const BUILD_OPTIONS = ['entry', 'with', 'define', 'clock', 'board', 'env'];

function optionsOf({ text }: SourceFile, rest: Span): Option[] {
  const [body] = text.slice(rest.start, rest.end).split(/\s\/\//);
  return [...body.matchAll(OPTION)].map((match) => {
    const start = rest.start + match.index;
    return { name: match[1], value: match[2] ?? '', span: { ...rest, start, end: start + match[0].length } };
  });
}

export function readAnnotations(units: readonly TranslationUnit[]): Annotations {
  const found: Annotations = {
    driver: new Map(),
    delays: new Map(),
    assume: new Map(),
    with: [],
    defines: {},
    scenarios: [],
    problems: [],
  };
  const fail = (span: Span, message: string): void => void found.problems.push({ rule: 'syntax', span, message });
  const unknown = ({ name, span }: Option, word: string, valid: string[]): void =>
    fail(
      span,
      `"${name}" is not an option of "${word}".${didYouMean(nearest(name, valid)) || ` Use ${valid.join(', ')}.`}`,
    );

  const readers: Record<string, (option: Option) => void> = {
    driver(option) {
      const { name, value, span } = option;
      const send = /^(\w+)\(\s*([\w\s,]*)\)$/.exec(value);
      const order = send?.[2].split(',').map((each) => each.trim()) ?? [];
      if (name !== 'send' && !Object.hasOwn(DRIVER_ROLES, name))
        unknown(option, 'driver', [...Object.keys(DRIVER_ROLES), 'send']);
      else if (name !== 'send' && /^\w+$/.test(value)) found.driver.set(value, DRIVER_ROLES[name]);
      else if (name !== 'send') fail(span, `"${name}" needs the name of a function, as in ${name}=lcd_${name}.`);
      else if (order.includes('byte') && order.includes('rs'))
        found.driver.set(send![1], { byte: order.indexOf('byte'), rs: order.indexOf('rs') });
      else fail(span, 'Name the function and the order of its arguments, as in send=lcd_write(byte,rs).');
    },
    delay({ name, value, span }) {
      const ns = parseTime(value);
      if (ns === undefined) fail(span, `Give one unit of the delay as a time, as in ${name}=1ms.`);
      else found.delays.set(name, ns);
    },
    assume({ name, value, span }) {
      const assumed = parseAssumed(value);
      if (assumed === undefined) fail(span, `Give a number or text in quotes, as in ${name}=1.`);
      else found.assume.set(name, assumed);
    },
    build(option) {
      const { name, value, span } = option;
      if (!BUILD_OPTIONS.includes(name)) unknown(option, 'build', BUILD_OPTIONS);
      else if (value === '') fail(span, `"${name}" needs a value.`);
      else if (name === 'entry') found.entry ??= option;
      else if (name === 'board') found.board ??= option;
      else if (name === 'env') found.environment ??= option;
      else if (name === 'with')
        found.with.push(
          ...value
            .replaceAll('"', '')
            .split(',')
            .map((path) => ({ path, span })),
        );
      else if (name === 'define')
        found.defines[value.split('=')[0]] = value.includes('=') ? value.slice(value.indexOf('=') + 1) : '1';
      else if (!(found.clockHz = parseFrequency(value))) fail(span, `"${value}" is not a clock. Write it as 12MHz.`);
    },
  };

  const pins: Option[] = [];
  // A header's comment comes once for each file that includes it.
  const all = units.flatMap((unit) => annotationsOf(unit).firmware);
  for (const { word, source, comment, rest } of new Map(
    all.map((each) => [`${each.rest.start} ${each.rest.file}`, each]),
  ).values()) {
    if (word === 'scenario') {
      addScenarioLine(found.scenarios, source, rest, found.problems);
      continue;
    }
    const options = optionsOf(source, rest);
    if (options.length === 0) fail(comment, `"${word}" needs at least one NAME=VALUE.`);
    options.forEach(word === 'pins' ? (option): void => void pins.push(option) : readers[word]);
  }
  if (pins.length > 0) found.wiring = wiringFrom(pins, units, fail);
  return found;
}
