/** Calls of functions that have no body here, or whose body is not to be run. */
import { delayOf } from '../../board/delays';
import type { Target } from '../../board/target';
import { isText, type Type, UINT8 } from '../../c/types/types';
import { callByName } from '../language/calls';
import type { Context } from '../language/context';
import type { CallSite } from '../language/environment';
import type { Callable } from '../language/functions';
import { callMethod, findMethod } from '../language/methods';
import { retyped, type Value } from '../language/value';
import { textArgument } from '../machine/texts';
import { C_STRINGS } from '../runtime/c-strings';
import { MATH } from '../runtime/math';
import { CALL_COST, type Native } from '../runtime/native';
import { isPrintMethod, lineEndOf, printedBy } from '../runtime/print';
import { sendEachCharacter, STDIO, type TextOfCall } from '../runtime/stdio';
import { callStringMethod } from '../runtime/string-class';
import { builtinNamed, callBuiltin, callObjectMethod, classNamed, type InputNames } from './builtins';
import { interceptedCall } from './intercept';
import { missingDelay, unknownCall } from './unknown-calls';

const NATIVES = new Map<string, Native>(Object.entries({ ...C_STRINGS, ...STDIO, ...MATH }));
/** A display may be passed as one of these. */
const DISPLAY_BASES = ['Print', 'Stream', 'LCD'];

let nativesInLowerCase: Map<string, Native> | undefined;

function nativeNamed({ ignoresCase }: Target, name: string): Native | undefined {
  if (NATIVES.has(name) || !ignoresCase) return NATIVES.get(name);
  nativesInLowerCase ??= new Map([...NATIVES].map(([own, native]) => [own.toLowerCase(), native]));
  return nativesInLowerCase.get(name.toLowerCase());
}

function annotatedDelay(context: Context, call: CallSite): Value | undefined {
  const unitNs = context.program.options.delays.get(call.origin.name);
  return unitNs === undefined ? undefined : callBuiltin(context, delayOf(unitNs, 'cycles'), call);
}

/** What stands in for a function that the program declares, if anything does. */
export function replacementFor(context: Context, callable: Callable, call: CallSite): Value | undefined {
  const { target } = context;
  const { declaration, owner, type, name } = callable;
  const parameters = declaration.type.parameters.map((parameter) => parameter.name ?? '');
  if (!declaration.body && !owner) return callForeign(context, call, type.returns, parameters);
  const builtin = owner ? undefined : builtinNamed(target, name, (part) => part.replacesSource === true);
  const replaced = annotatedDelay(context, call) ?? (builtin && callBuiltin(context, builtin, call));
  if (replaced) return replaced;
  if (target.isCcs && call.args.length === 1 && isText(call.args[0].type) && type.parameters[0]?.kind === 'int') {
    // CCS calls a function that takes a character once for each character of a string.
    const textOf: TextOfCall = (m, args) => textArgument(m, call.origin, args, 0);
    return sendEachCharacter(context, call, textOf, (character) => callByName(context, name, [character], call.node));
  }
  const isConstructor = owner?.name.endsWith(name);
  const intercepted = isConstructor ? undefined : interceptedCall(context, call, parameters, callable);
  return intercepted ?? (declaration.body ? undefined : unknownCall(context, call, namesOf(name), type.returns));
}

function namesOf(name: string): InputNames {
  return { inputName: name, guessName: name };
}

/** `returns` and `parameters` are known where the program has a prototype. */
export function callForeign(context: Context, call: CallSite, returns?: Type, parameters: string[] = []): Value {
  const { target, program } = context;
  const { name } = call.origin;
  const delay = annotatedDelay(context, call);
  if (delay) return delay;
  const isDeclared = returns !== undefined || program.options.driver.has(name);
  const builtin =
    (call.name === name ? undefined : builtinNamed(target, call.name)) ??
    builtinNamed(target, name, (part) => !(part.yieldsToPrototypes && isDeclared));
  if (builtin && builtin.fits?.(call.origin.kinds) !== false) return callBuiltin(context, builtin, call);
  return (
    nativeNamed(target, name)?.(context, call) ??
    interceptedCall(context, call, parameters, undefined) ??
    missingDelay(context, call) ??
    unknownCall(context, call, namesOf(name), returns)
  );
}

/** What a class that is built on a display class, or on `Print`, may call without saying so. */
const DISPLAY_METHODS = new Set(['print', 'println', 'write', 'clear', 'home', 'setCursor', 'createChar', 'begin']);

export function isLibraryMethod(target: Target, className: string, name: string): boolean {
  const owner = classNamed(target, className);
  return owner && !owner.isDisplay ? owner.methodNamed(name) !== undefined : DISPLAY_METHODS.has(name);
}

export function callForeignMethod(context: Context, object: Value, call: CallSite, derivedObject?: Value): Value {
  const { target } = context;
  const { type, path = '', isUndeclared } = object;
  if (type.kind === 'string') return callStringMethod(context, object, call);
  const className = type.kind === 'foreign' ? type.name : '';
  const own = classNamed(target, className);
  const printed =
    derivedObject && isPrintMethod(call.name) && !own ? printThrough(context, derivedObject, call) : undefined;
  if (printed) return printed;

  const inputName = path === '' ? call.name : `${path}.${call.name}`;
  // What the user calls an object says nothing about it; its class does.
  const names = { inputName, guessName: isUndeclared ? inputName : `${className}.${call.name}` };
  const owner = own ?? (DISPLAY_BASES.includes(className) ? classNamed(target, 'LiquidCrystal') : undefined);
  const modelled = owner && callObjectMethod(context, owner, object, call, names);
  if (modelled) return modelled;
  const builtin = builtinNamed(target, isUndeclared ? inputName : `${className}::${call.name}`);
  const fits = builtin && builtin.fits?.(call.origin.kinds) !== false;
  return fits ? callBuiltin(context, builtin, call, names) : unknownCall(context, call, names);
}

/** `Print`'s methods, which end in the class's own `write(uint8_t)`. */
function printThrough(context: Context, object: Value, call: CallSite): Value | undefined {
  const write = object.type.kind === 'record' ? findMethod(context, object.type, 'write') : undefined;
  if (!write) return undefined;
  const { origin, node } = call;
  const textOf: TextOfCall = (m, args) => printedBy(m, origin, args) + lineEndOf(origin);
  const send = (character: Value): Value => callMethod(context, object, write, [retyped(character, UINT8)], node);
  return sendEachCharacter(context, call, textOf, send, CALL_COST);
}
