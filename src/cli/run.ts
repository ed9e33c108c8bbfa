/** From arguments to an exit status. */
import { version } from '../../package.json';
import { didYouMean, nearest } from '../text/suggest';
import { Call, CallError, type Command, EXIT, type Terminal } from './command';
import { COMMANDS } from './commands';
import { lines, table } from './text';

const HELP_FLAGS = ['--help', '-h'];

export async function runCli(args: readonly string[], terminal: Terminal): Promise<number> {
  const [name, ...rest] = args;
  if (name === undefined) {
    terminal.err(lines(overview()));
    return EXIT.wrongCall;
  }
  try {
    const help = helpFor(name, rest);
    if (help === undefined) return await commandNamed(name).run(new Call(name, commandNamed(name), rest), terminal);
    terminal.out(lines(help));
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    terminal.err(lines([`lcd-lens: ${error.message}`]));
    return EXIT.wrongCall;
  }
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  const advice = didYouMean(/\.\w+$/.test(name) ? `render ${name}` : nearest(name, Object.keys(COMMANDS)));
  throw new CallError(`Unknown command "${name}".${advice || ' See "lcd-lens --help".'}`);
}

function helpFor(name: string, rest: readonly string[]): string[] | undefined {
  if (name === '--version' || name === '-v') return [version];
  if (name === 'help' || HELP_FLAGS.includes(name)) return rest.length > 0 ? usage(rest[0]) : overview();
  return rest.some((arg) => HELP_FLAGS.includes(arg)) ? usage(name) : undefined;
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]);
  return [
    'Preview and lint code for HD44780 character LCDs.',
    '',
    'Usage: lcd-lens COMMAND [OPTIONS]',
    '',
    ...table(commands, '  '),
    '',
    '"lcd-lens COMMAND --help" lists its options; "lcd-lens --version" prints the version.',
    'Exit status: 1 if lint finds a warning or an error, or render an error; 2 for a wrong call or an unreadable file.',
  ];
}

function usage(name: string): string[] {
  const { summary, operands, options } = commandNamed(name);
  const flags = Object.entries(options).map(([flag, { value, choices, description }]) => [
    `--${flag} ${value ?? choices?.join('|') ?? ''}`,
    description,
  ]);
  return [`${summary}.`, '', `Usage: lcd-lens ${`${name} ${operands}`.trim()} [OPTIONS]`, '', ...table(flags, '  ')];
}
