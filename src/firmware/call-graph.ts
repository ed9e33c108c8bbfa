/** Which functions draw, going by the names that they call. */
import type { FunctionDeclaration } from '../c/ast';
import type { Span } from '../text/source';
import type { Program } from './language/scope';
import { summaryOf } from './language/syntax';

const NOT_A_SCREEN = /^(main|app_main|setup|loop)$|init|begin/i;
const TEXT_CALL =
  /^(\w*(lcd|disp|screen)\w*\.(print\w*|write)|\w*lcd\w*(puts|putc|print|str|text|char|chr|dat|out)\w*)$/i;

/** Gives a test of whether a function leads to a call that `isGoal` accepts. */
function reaching(program: Program, isGoal: (call: string) => boolean): (declaration: FunctionDeclaration) => boolean {
  const callers = new Map<string, string[]>();
  const reached = new Set<string>();
  const callsOf = ({ body }: FunctionDeclaration): string[] => (body ? [...summaryOf(body).calls] : []);
  const plain = (name: string): string => name.replace(/.*[.:]/, '');
  for (const [name, sources] of program.functions) {
    for (const called of sources.flatMap(({ declaration }) => callsOf(declaration))) {
      if (isGoal(called)) reached.add(plain(name));
      else if (callers.has(plain(called))) callers.get(plain(called))!.push(plain(name));
      else callers.set(plain(called), [plain(name)]);
    }
  }
  for (const name of reached) for (const caller of callers.get(name) ?? []) reached.add(caller);
  return (declaration) => reached.has(plain(declaration.name));
}

export function reachesDisplay(program: Program, declaration: FunctionDeclaration): boolean {
  return reaching(program, (call) => /lcd|hd44780/i.test(call))(declaration);
}

/** The functions without parameters that lead to text. */
export function drawingFunctions(program: Program): { name: string; span: Span }[] {
  const { textFunctions } = program.m.display.attribution;
  const draws = reaching(program, (call) => textFunctions.has(call) || TEXT_CALL.test(call));
  return [...program.functions].flatMap(([name, sources]) => {
    const source = sources.find(
      ({ declaration, template }) => declaration.body && !template && declaration.type.parameters.length === 0,
    );
    if (
      !source ||
      name.includes('::') ||
      NOT_A_SCREEN.test(name) ||
      source.declaration.interrupt !== undefined ||
      !draws(source.declaration)
    )
      return [];
    const { nameToken } = source.declaration;
    return [{ name, span: source.home.top.spanOf({ from: nameToken, to: nameToken + 1 }) }];
  });
}
