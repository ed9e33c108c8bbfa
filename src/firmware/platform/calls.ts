/** Calls of functions that have no body here, or whose body is not to be run. */
import { interceptedCall } from '../display/intercept';
import { callLibraryMethod, isLibraryClass } from '../display/libraries/classes';
import { mikroCCall } from '../display/libraries/mikroc';
import { convert } from '../language/conversions';
import type { Callable } from '../language/functions';
import { temporaryObject } from '../language/initializers';
import { callMethod, findMethod } from '../language/methods';
import type { Origin } from '../language/origin';
import type { Context } from '../language/scope';
import { isText, type Type, UINT8, VOID } from '../language/types';
import { derived, type Value } from '../language/value';
import { C_STRINGS } from '../runtime/c-strings';
import { MATH } from '../runtime/math';
import { action, type Native, textArgument } from '../runtime/native';
import { isPrintMethod, lineEndOf, printedBy } from '../runtime/print';
import { characterSink, STDIO } from '../runtime/stdio';
import { callStringMethod } from '../runtime/string-class';
import { argumentGetters, isGivenDisplay, schedulingCall } from './callbacks';
import { delayOf, DELAYS, missingDelay } from './delays';
import { inputValue } from './names';
import { PIN_CALLS, WIRE_METHODS } from './pin-calls';

const NATIVES = new Map<string, Native>(Object.entries({ ...C_STRINGS, ...STDIO, ...MATH, ...DELAYS, ...PIN_CALLS }));
/** The PIC compilers of CCS and mikroC do not mind case. */
const ANY_CASE = new Map([...NATIVES].map(([name, native]) => [name.toLowerCase(), native]));
const WIRE = new Map(Object.entries(WIRE_METHODS));

/** Set-up calls that take microseconds, so that a gap across one can still be judged. */
const QUICK =
  /^(__|(HAL|LL)_(Init|GPIO|RCC|NVIC|PWR|I2C_Init)|GPIO|RCC|gpio_|sei$|cli$|(no)?[iI]nterrupts$|wdt_|CLRWDT|assert|analogWrite|Serial\d?\.begin)/;

function nativeNamed({ m }: Context, name: string): Native | undefined {
  return NATIVES.get(name) ?? (m.target.family === 'pic' ? ANY_CASE.get(name.toLowerCase()) : undefined);
}

/** What stands in for a function that the program declares, if anything does. */
export function replacementFor(context: Context, callable: Callable, call: Origin): Value | undefined {
  const { m } = context;
  const { body, type } = callable.declaration;
  if (!body && !callable.owner)
    return callForeign(
      context,
      call,
      callable.type.returns,
      type.parameters.map(({ name }) => name ?? ''),
    );
  const unitNs = m.annotations.delays.get(callable.name);
  if (unitNs !== undefined) return delayOf(unitNs)(context, call);
  const [parameter] = callable.type.parameters;
  if (m.target.isCcs && call.args.length === 1 && isText(call.args[0].type) && parameter?.kind === 'int') {
    // CCS calls a function that takes a character once for each character of a string.
    const sink = characterSink(context, callable.name, call);
    return action(VOID, (_, args) => sink(textArgument(m, call, args, 0)))(context, call);
  }
  const names = type.parameters.map(({ name }) => name ?? '');
  const isConstructor = callable.owner?.name.endsWith(callable.name);
  const intercepted = isConstructor ? undefined : interceptedCall(context, call, names, body);
  return intercepted ?? (body ? undefined : unknownCall(context, call, call.name, callable.type.returns));
}

export function callForeign(context: Context, call: Origin, returns?: Type, parameters: string[] = []): Value {
  const { m } = context;
  const { name } = call;
  const unitNs = m.annotations.delays.get(name);
  if (unitNs !== undefined) return delayOf(unitNs)(context, call);
  const isMikroC = !returns && !m.annotations.driver.has(name);
  const native = nativeNamed(context, name) ?? (isMikroC ? mikroCCall(context, name) : undefined);
  if (native) return native(context, call);
  return (
    interceptedCall(context, call, parameters, undefined) ??
    missingDelay(m, name)?.(context, call) ??
    unknownCall(context, call, name, returns)
  );
}

/** `derivedObject` is an object of the program's own class, of which `object` is the library base. */
export function callForeignMethod(context: Context, object: Value, call: Origin, derivedObject?: Value): Value {
  const { type, path = '' } = object;
  if (type.kind === 'string') return callStringMethod(context, object, call);
  const className = type.kind === 'foreign' ? type.name : '';
  const ownWrite =
    derivedObject && isPrintMethod(call.name) && !isLibraryClass(className)
      ? printThrough(context, derivedObject, call)
      : undefined;
  if (ownWrite) return ownWrite;
  if (isLibraryClass(className) || /^(Print|Stream|LCD)$/.test(className))
    return callLibraryMethod(context, object, call);
  const wire = /^(Tiny)?Wire\w?$/.test(path) || className === 'TwoWire' ? WIRE.get(call.name) : undefined;
  return wire ? wire(context, call) : unknownCall(context, call, path === '' ? call.name : `${path}.${call.name}`);
}

/** `Print`'s methods, which end in the class's own `write(uint8_t)`. */
function printThrough(context: Context, object: Value, call: Origin): Value | undefined {
  const write = object.type.kind === 'record' ? findMethod(context, object.type, 'write') : undefined;
  if (!write) return undefined;
  let code = 0;
  const { get } = callMethod(
    context,
    object,
    write,
    [{ ...derived(UINT8, () => code, call.args), cost: 0 }],
    call.node,
  );
  return action('size', (m, args) => {
    const text = printedBy(m, call, args) + lineEndOf(call);
    for (let index = 0; index < text.length; index++) {
      code = text.charCodeAt(index);
      get();
    }
    return text.length;
  })(context, call);
}

function unknownCall(context: Context, call: Origin, name: string, returns?: Type): Value {
  const { m } = context;
  const scheduled = schedulingCall(context, call, name);
  if (scheduled) return scheduled;
  const mayDraw = /(?<!g)lcd/i.test(name) || isGivenDisplay(context, call);
  const isQuick = QUICK.test(name);
  const getters = argumentGetters(context, call, name);
  const run = (): number => {
    for (const get of getters) get();
    if (mayDraw) m.skip(call, `${name}(), which has no body here`);
    else if (!isQuick) m.display.noteUnknownDelay();
    return 0;
  };
  const effect = derived(VOID, run, call.args, 20);
  if (context.discarded === call.node || returns?.kind === 'void') return effect;
  if (returns?.kind === 'record') return temporaryObject(context, returns, { run, cost: effect.cost });
  const value = inputValue(context, name, call.node, [effect], returns);
  return returns && returns.kind !== 'foreign' && returns.kind !== 'reference'
    ? { ...convert(context, value, returns), uncertain: true }
    : value;
}
