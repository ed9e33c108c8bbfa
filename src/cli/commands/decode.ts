import { resolveSetup } from '../../rig/settings';
import { rawBytes } from '../../script/characters';
import { attempt, Line } from '../../script/line';
import { parseValues } from '../../script/values';
import { type ByteExplanation, explainLoneByte } from '../../service/explain/byte';
import { dotRow } from '../../service/explain/step';
import { type Problem, sourceFromText } from '../../text/source';
import { CallError, type Command, EXIT } from '../command';
import { SET_OPTION, settingsFrom } from '../options';
import { lines, table } from '../text';

export const decode: Command = {
  summary: 'Explain instruction or data bytes',
  operands: 'BYTE...',
  options: {
    data: { description: 'They are data (RS high), not instructions' },
    set: { ...SET_OPTION, description: 'A setting, such as module=20x4 or rom=a02' },
  },
  run(call, terminal) {
    const setup = resolveSetup(settingsFrom(call.pairs('set')));
    const explanations = bytesOf(call.operands.join(' ')).map((value) =>
      explainLoneByte(value, call.has('data'), setup),
    );
    terminal.out(explanations.map((explanation) => lines(linesOf(explanation))).join('\n'));
    return EXIT.ok;
  },
};

/** Spelled as in a script. */
function bytesOf(text: string): number[] {
  const problems: Problem[] = [];
  const line = new Line(sourceFromText('', text), 0, text.length, problems);
  if (line.done) throw new CallError('"decode" needs a BYTE.');
  const values = attempt(problems, () => parseValues(line));
  if (!values) throw new CallError(problems[problems.length - 1].message);
  return rawBytes(values);
}

function linesOf({ title, numbers: [inHex, ...others], fields, notes, rows = [] }: ByteExplanation): string[] {
  return [
    `${inHex}  ${title}  (${others.join(', ')})`,
    ...table(
      fields.map(({ bits, name, value, meaning }) => [bits, `${name}=${value}`, meaning]),
      '  ',
    ),
    ...[...rows.map(dotRow), ...notes].map((line) => `  ${line}`),
  ];
}
