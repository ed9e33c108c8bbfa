/** What every command is made of. */
import { parseArgs } from 'node:util';
import { didYouMean, nearest } from '../text/suggest';

export const EXIT = { ok: 0, findings: 1, wrongCall: 2 } as const;

/** A wrong call or an unreadable file: its message is all that the user needs. */
export class CallError extends Error {}

export interface Terminal {
  out(content: string | Uint8Array): void;
  err(text: string): void;
  /** Whether a person, and not a file or a pipe, reads `out`. */
  interactive: boolean;
}

export interface Option {
  description: string;
  /** What follows the flag, for the help; a switch has none. */
  value?: string;
  /** In place of `value`, where only these words are valid. */
  choices?: readonly string[];
  mayBeEmpty?: boolean;
}

export interface Command {
  summary: string;
  /** As the help shows them, such as `FILE...`. Their count is checked by this. */
  operands: string;
  options: Readonly<Record<string, Option>>;
  /** Gives the exit status. */
  run(call: Call, terminal: Terminal): Promise<number> | number;
}

/** A command's arguments, checked against its table. */
export class Call {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(name: string, command: Command, args: string[]) {
    const types = Object.entries(command.options).map(([flag, option]) => [flag, { type: typeOf(option) }]);
    const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      if (!Object.hasOwn(command.options, token.name)) {
        const meant = nearest(token.name, Object.keys(command.options));
        throw new CallError(`"${name}" has no option ${token.rawName}.${didYouMean(meant && `--${meant}`)}`);
      }
      const forgotten = !token.inlineValue && token.value?.startsWith('--');
      const value = checkValue(token.name, command.options[token.name], forgotten ? undefined : token.value);
      this.values.set(token.name, [...this.all(token.name), value]);
    }
    const wanted = command.operands.replace('...', '');
    const most = command.operands.endsWith('...') ? Infinity : wanted === '' ? 0 : 1;
    if (wanted !== '' && this.operands.length === 0) throw new CallError(`"${name}" needs a ${wanted}.`);
    if (this.operands.length > most) {
      throw new CallError(
        `"${name}" takes ${most ? `one ${wanted}` : 'no operand'}; "${this.operands[most]}" is one too many.`,
      );
    }
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  /** The last value given. */
  get(flag: string): string | undefined {
    return this.all(flag).at(-1);
  }

  all(flag: string): string[] {
    return this.values.get(flag) ?? [];
  }

  /** Each `--flag NAME=VALUE`. */
  pairs(flag: string): Record<string, string> {
    return Object.fromEntries(
      this.all(flag).map((pair) => {
        const equals = pair.indexOf('=');
        if (equals < 1) throw new CallError(`--${flag} takes NAME=VALUE, not "${pair}".`);
        return [pair.slice(0, equals), pair.slice(equals + 1)];
      }),
    );
  }
}

function typeOf({ value, choices }: Option): 'string' | 'boolean' {
  return (value ?? choices) ? 'string' : 'boolean';
}

function checkValue(flag: string, option: Option, value: string | undefined): string {
  const { choices } = option;
  if (typeOf(option) === 'boolean') {
    if (value !== undefined) throw new CallError(`--${flag} takes no value.`);
    return '';
  }
  if (value === '' && option.mayBeEmpty) return value;
  if (!value) throw new CallError(`--${flag} needs a value: ${option.value ?? choices!.join(', ')}.`);
  if (!choices) return value;
  if (choices.includes(value.toLowerCase())) return value.toLowerCase();
  throw new CallError(
    `--${flag} cannot be "${value}".${didYouMean(nearest(value, choices)) || ` Use ${choices.join(', ')}.`}`,
  );
}
