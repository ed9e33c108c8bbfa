/** Reads actions. A mistake spoils only its own action. */
import { LIMITS } from '../text/limits';
import { type Problem, type SourceFile, sourceFromText, type Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import { parseLongTime } from '../text/units';
import { withCommas } from '../text/words';
import { type Action, type Characters, type ControlName, type Deed, type Verb, VERBS } from './action';
import { parseAssumed } from './values';
import { charactersOf, fail, Mistake, type Word, wordsOfActions } from './words';

/** An action that cannot be read. */
export interface Misread {
  verb: undefined;
  text: string;
  span: Span;
  problem: Problem;
}

export type Written = Action | Misread;

/** The spans of actions that stand in no file have this path. */
export const NO_FILE = '';

const EXAMPLES: Record<Verb, string> = {
  press: 'press BTN_OK',
  hold: 'hold BTN_UP',
  release: 'release BTN_UP',
  turn: 'turn knob -2',
  keys: 'keys "12#"',
  send: 'send "on\\n"',
  set: 'set A0=512',
  wait: 'wait 2s',
  expect: 'expect "Saved"',
};

/** For the text of `--do`. */
export function parseActionText(text: string): Written[] {
  const source = sourceFromText(NO_FILE, text);
  return parseActions(source, { file: NO_FILE, start: 0, end: source.text.length });
}

export function parseActions(source: SourceFile, span: Span): Written[] {
  return wordsOfActions(source, span).map((words) => {
    const whole = { ...span, start: words[0].span.start, end: words.at(-1)!.span.end };
    const text = source.text.slice(whole.start, whole.end);
    try {
      return { ...new ActionReader(words, whole).read(), text, span: whole };
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      return { verb: undefined, text, span: whole, problem: error.problem };
    }
  });
}

class ActionReader {
  private index = 1;
  private readonly verb: Verb;

  constructor(
    private readonly words: readonly Word[],
    private readonly span: Span,
  ) {
    const [{ text, span: place }] = words;
    const verb = VERBS.find((each) => each === text.toLowerCase());
    const suggestion = verb ?? nearest(text, VERBS);
    const advice = didYouMean(suggestion) || ` Use ${VERBS.join(', ')}.`;
    this.verb = verb ?? fail(place, `"${text}" is not an action.${advice}`, suggestion);
  }

  /** action = deed ["after" time] */
  read(): Deed & { afterNs: number | undefined } {
    const deed = this.deed();
    const afterNs = this.verb !== 'expect' && this.takes('after') ? this.time() : undefined;
    if (this.next) this.refuseExtra(this.next);
    return { ...deed, afterNs };
  }

  private get next(): Word | undefined {
    return this.words[this.index];
  }

  private deed(): Deed {
    const { verb } = this;
    switch (verb) {
      case 'press':
        return {
          verb,
          control: this.control(),
          isTwice: this.takes('twice'),
          forNs: this.takes('for') ? this.time() : undefined,
        };
      case 'hold':
      case 'release':
        return { verb, control: this.control() };
      case 'turn':
        return { verb, control: this.name('an encoder'), steps: this.steps() };
      case 'set':
        return { verb, inputs: this.inputs() };
      case 'wait':
        return { verb, ns: this.time() };
      default:
        return { verb, characters: this.quoted() };
    }
  }

  /** control = name ["=" value] */
  private control(): ControlName {
    const name = this.name('a control');
    return this.takes('=') ? { ...name, value: this.value(name) } : name;
  }

  /** inputs = (name "=" value)+ */
  private inputs(): Required<ControlName>[] {
    const inputs: Required<ControlName>[] = [];
    do {
      const name = this.name('an input and its value');
      if (!this.takes('=')) fail(name.span, `"${name.name}" needs a value, as in ${name.name}=1.`);
      inputs.push({ ...name, value: this.value(name) });
    } while (this.next && this.words[this.index + 1]?.text === '=');
    return inputs;
  }

  private name(what: string): ControlName {
    const word = this.take(what);
    if (/^["=,]/.test(word.text)) this.lacks(what, word.span);
    return { name: word.text.replace(/\s/g, ''), span: word.span };
  }

  private value({ name }: ControlName): number | string {
    const { text, span } = this.take(`a value for "${name}"`);
    return parseAssumed(text) ?? fail(span, `Give a number or text in quotes, as in ${name}=1.`);
  }

  private steps(): number {
    const { text, span } = this.take('a number of steps');
    if (/^[−–]\d+$/.test(text))
      fail(span, 'This is a dash, and not the minus sign of the keyboard.', `-${text.slice(1)}`);
    if (!/^[-+]?\d+$/.test(text)) this.lacks('a whole number of steps', span);
    if (Math.abs(Number(text)) > LIMITS.repeatsInAction) this.exceeds(span, 'steps');
    return Number(text);
  }

  private quoted(): Characters {
    const word = this.take('text in double quotes');
    if (/^[“„”]/.test(word.text)) this.refuseCurly(word);
    if (!word.text.startsWith('"') || word.text === '""') this.lacks('text in double quotes', word.span);
    const characters = charactersOf(word);
    const length = characters.reduce<number>((sum, each) => sum + (typeof each === 'string' ? each.length : 1), 0);
    if (length > LIMITS.repeatsInAction) this.exceeds(word.span, 'characters');
    return characters;
  }

  /** The unit may be a word of its own. */
  private time(): number {
    const { text, span } = this.take('a time');
    const withUnit = parseLongTime(`${text} ${this.next?.text}`);
    if (withUnit !== undefined) this.index++;
    const ns =
      withUnit ?? parseLongTime(text) ?? fail(span, `"${text}" is not a time. Write it as 300ms, 2s, 5min or 1h.`);
    if (ns <= LIMITS.waitNs) return ns;
    throw new Mistake({ rule: 'limit', span, message: 'A time in an action can be 12 hours at most.' });
  }

  private takes(text: string): boolean {
    if (this.next?.text.toLowerCase() !== text) return false;
    this.index++;
    return true;
  }

  private take(what: string): Word {
    return this.words[this.index++] ?? this.lacks(what, this.span);
  }

  private lacks(what: string, span: Span): never {
    return fail(span, `"${this.verb}" needs ${what}, as in: ${EXAMPLES[this.verb]}`);
  }

  private exceeds(span: Span, things: string): never {
    const message = `One action can have ${withCommas(LIMITS.repeatsInAction)} ${things} at most.`;
    throw new Mistake({ rule: 'limit', span, message });
  }

  private refuseCurly({ text, span }: Word): never {
    const message = 'These are curly quotes, as web pages and word processors write them. Use straight ones: "';
    return fail(span, message, `"${text.slice(1, -1)}"`);
  }

  private refuseExtra({ text, span }: Word): never {
    if (text === ',') fail(span, 'Actions are separated by ";", and inputs by a space.', ';');
    if (VERBS.some((verb) => verb === text.toLowerCase())) fail(span, `Put ";" before "${text}".`, `; ${text}`);
    const options = this.verb === 'press' ? ['twice', 'for', 'after'] : ['after'];
    const suggestion = options.includes(text.toLowerCase()) ? undefined : nearest(text, options);
    const advice = didYouMean(suggestion) || ' Actions are separated by ";".';
    return fail(span, `"${text}" does not belong here.${advice}`, suggestion);
  }
}
