/** Calls of a sketch's serial port through a reference or a pointer to `Stream` or `HardwareSerial`. */
import { type Builtin, entryOf } from '../../board/part';
import { Stream, STREAM_METHODS } from '../../parts/network/stream';
import type { Context } from '../language/context';
import type { CallSite } from '../language/environment';
import type { Value } from '../language/value';
import { objectWithHandle } from '../machine/library-objects';
import type { Machine } from '../machine/machine';
import { callBuiltin, type InputNames } from './builtins';

const BASES = ['Stream', 'HardwareSerial'];
const USUAL_BUFFER_SIZE = 63;

/** `Serial` is no object here, so a reference to it does not tell which port it is. With only one open, it is that one. */
function portOf(m: Machine, handle: number, isOpening: boolean): Stream | undefined {
  const object = objectWithHandle(m, handle);
  if (object) return object.state instanceof Stream ? object.state : undefined;
  const open = m.serial.listeners.filter(
    (port): port is Stream => port instanceof Stream && port.isOpen && !m.objects.some(({ state }) => state === port),
  );
  if (open.length === 0 && isOpening) return new Stream(m, '', USUAL_BUFFER_SIZE);
  return open.length === 1 ? open[0] : undefined;
}

/** Undefined for any other call. */
export function callThroughBase(context: Context, object: Value, call: CallSite, names: InputNames): Value | undefined {
  const isBase = context.target.isSketch && object.type.kind === 'foreign' && BASES.includes(object.type.name);
  const method = isBase ? entryOf(STREAM_METHODS, call.name) : undefined;
  if (!method) return undefined;
  const isOpening = call.name === 'begin';
  const run: Builtin['run'] = (board, args, invocation) => {
    const port = portOf(board as Machine, args.at(-1)!, isOpening);
    if (port) return method.run(board, port, args.slice(0, -1), invocation);
    board.display.noteUnknownDelay();
    if (method.returns === 'void') return undefined;
    return method.returns === 'String' ? invocation.textStandIn() : invocation.standIn();
  };
  return callBuiltin(context, { ...method, run }, { ...call, args: [...call.args, object] }, names);
}
