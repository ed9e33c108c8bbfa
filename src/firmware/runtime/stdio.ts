/** The functions of stdio.h that write, with avr-libc's forms for text in flash. */
import { each } from '../../board/part';
import { textOfBytes } from '../../text/bytes';
import { callByName } from '../language/calls';
import { constantValue, derived } from '../language/value';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';
import { textArgument } from '../machine/texts';
import { formatted } from './format';
import { allocate } from './heap';
import { action, bytesAt, CALL_COST, FORMAT_COST, type CompileCall, type Natives, taking } from './native';
import { sendEachCharacter } from './sending';
import { functionBeforeFormat, sendToStream } from './streams';

interface Output {
  textOf(m: Machine, call: Origin, args: number[]): string;
  /** Which argument is the stream. Without one, the text goes to standard output. */
  streamAt?: number;
  /** By default, the length of the text. */
  result?(text: string, m: Machine): number;
  cost?: number;
}

function output({ textOf, streamAt, result = (text) => text.length, cost = CALL_COST }: Output): CompileCall {
  return (context, call) => {
    const text = sendToStream(context, call, (m, args) => textOf(m, call.origin, args), streamAt);
    return derived(context.model.int, (m) => result(text(m), m), call.args, cost);
  };
}

const toStandardOutput = output({ textOf: (m, call, args) => formatted(m, call, args, 0), cost: FORMAT_COST });

const printf: CompileCall = (context, call) => {
  const through = functionBeforeFormat(call);
  if (!through) return toStandardOutput(context, call);
  // The function may be a library's, and then its name is no value to read.
  const args = call.args.with(0, constantValue(context.model.int, 0));
  return sendEachCharacter(
    context,
    { ...call, args },
    (m, values) => formatted(m, call.origin, values, 1),
    (character) => callByName(context, through, [character], call.node),
    FORMAT_COST,
  );
};

function character(streamAt?: number): CompileCall {
  return output({
    textOf: (_, __, [code]) => String.fromCharCode(code & 0xff),
    streamAt,
    result: (text) => text.charCodeAt(0),
  });
}

const fwrite: CompileCall = (context, call) => {
  const textOf: Output['textOf'] = (m, _, [data, size, count]) => textOfBytes(bytesAt(m, data, size * count));
  const result = (text: string, m: Machine): number => text.length && text.length / call.args[1].get(m);
  return output({ textOf, streamAt: 3, result })(context, call);
};

function intoBuffer(hasSize: boolean): CompileCall {
  const run = (m: Machine, args: number[], call: Origin): number => {
    const text = formatted(m, call, args, hasSize ? 2 : 1);
    const size = hasSize && args[1] >= 0 ? args[1] : Infinity;
    if (size > 0) m.memory.writeText(args[0], text.slice(0, size - 1));
    return text.length;
  };
  return action('int', run, FORMAT_COST);
}

const asprintf = action(
  'int',
  (m, args, call) => {
    const text = formatted(m, call, args, 1);
    const address = allocate(m, text.length + 1);
    m.memory.writeText(address, text);
    m.memory.writeNumber(args[0], m.program.model.pointerSize, address);
    return text.length;
  },
  FORMAT_COST,
);

const putCharacter = taking([1], character());
const putToStream = taking([2], character(1));

export const STDIO: Natives = {
  ...each(
    'sprintf sprintf_P vsprintf vsprintf_P sprinti sprintl siprintf vsiprintf os_sprintf ets_sprintf',
    intoBuffer(false),
  ),
  ...each('snprintf snprintf_P vsnprintf vsnprintf_P sniprintf vsniprintf os_snprintf', intoBuffer(true)),
  ...each('asprintf vasprintf', asprintf),
  ...each('printf printf_P vprintf iprintf printf_small printf_tiny printf_fast printf_fast_f', printf),
  ...each(
    'fprintf fprintf_P vfprintf vfprintf_P fiprintf',
    output({ textOf: (m, call, args) => formatted(m, call, args, 1), streamAt: 0, cost: FORMAT_COST }),
  ),
  ...each(
    'puts puts_P putsf',
    output({ textOf: (m, call, args) => `${textArgument(m, call, args, 0)}\n`, result: () => 0 }),
  ),
  ...each(
    'fputs fputs_P',
    output({ textOf: (m, call, args) => textArgument(m, call, args, 0), streamAt: 1, result: () => 0 }),
  ),
  putchar: putCharacter,
  fputc: putToStream,
  // CCS's has no stream.
  putc: (context, call) => putCharacter(context, call) ?? putToStream(context, call),
  fwrite: taking([4], fwrite),
};
