/** What to say about an action for which the program has no control. */
import type { Action } from '../../actions/action';
import type { Control } from '../../rig/controls';
import type { Problem, Span } from '../../text/source';
import { didYouMean, nearest } from '../../text/suggest';
import { firstFew } from '../../text/words';

const MOST_NAMED = 8;

/** What an action asked for and did not get: a control by its name, one key, or the serial line. */
export interface Wanted {
  name: string;
  span: Span;
}

function wordsFor(verb: Action['verb'], controls: readonly Control[]): string[] {
  return controls.flatMap(({ name, kind, keys }) => {
    if (verb === 'turn') return kind === 'encoder' ? [name] : [];
    if (verb === 'set') return kind === 'button' || kind === 'analog' || kind === 'value' ? [name] : [];
    if (keys) return keys.flat().map(({ control }) => control);
    return kind === 'button' ? [name] : [];
  });
}

function usageOf({ name, kind, keys }: Control): string {
  if (keys?.[0]?.[0]) return `press ${keys[0][0].control}`;
  if (kind === 'encoder') return `turn ${name} 1`;
  if (kind === 'serial') return 'send "text"';
  return kind === 'button' ? `press ${name}` : `set ${name}=1`;
}

function aboutKey(character: string, controls: readonly Control[]): string {
  const keys = controls.flatMap((control) => control.keys?.flat() ?? []);
  const characters = keys.flatMap((key) => key.character ?? []);
  if (characters.length > 0) return `No key is called "${character}". The keys are ${characters.join(' ')}.`;
  return keys.length > 0
    ? `The keys have no characters. Write: press ${keys[0].control}`
    : 'The program reads no keypad.';
}

export function refusalOf({ verb }: Action, { name, span }: Wanted, controls: readonly Control[]): Problem {
  const problem = (message: string, suggestion?: string): Problem => ({ rule: 'syntax', span, message, suggestion });
  if (verb === 'send') return problem('The program reads no serial port.');
  if (verb === 'keys') return problem(aboutKey(name, controls));
  const other = controls.find((control) => control.name === name);
  if (other) return problem(`"${verb}" does not work on "${name}" in this way. Write: ${usageOf(other)}`);
  const words = wordsFor(verb, controls);
  const suggestion = nearest(name, words);
  const all = controls.map((control) => control.name);
  const listed = all.length > 0 ? ` Its controls are ${firstFew(all, MOST_NAMED)}.` : ' No control was found in it.';
  const noun = { turn: 'encoder', set: 'input' }[verb as string] ?? 'control';
  return problem(`The program has no ${noun} "${name}".${didYouMean(suggestion) || listed}`, suggestion);
}
