/** Calls of functions that have no body here, or whose body is not to be run. */
import { delayOf } from '../../board/delays';
import type { Target } from '../../board/target';
import { isText, type Type } from '../../c/types/types';
import { isDisplayClass } from '../../parts/displays/display-class';
import { LOOKALIKE_CLASS } from '../../parts/displays/unknown-class';
import { wordSet } from '../../text/words';
import { callByName } from '../language/calls';
import type { Context } from '../language/context';
import type { CallSite } from '../language/environment';
import type { Callable } from '../language/functions';
import type { Value } from '../language/value';
import { textArgument } from '../machine/texts';
import { callLibrary, callLibraryMethod } from '../runtime/library';
import { sendEachCharacter, type TextOfCall } from '../runtime/sending';
import { builtinNamed, callBuiltin, callObjectMethod, classNamed, type InputNames } from './builtins';
import { interceptedCall } from './intercept';
import { lookalikeConstructor, lookalikeMethod } from './lookalikes';
import { readThroughProgram } from './standard-input';
import { callThroughBase } from './stream-references';
import { printThroughOverride } from './subclasses';
import { missingDelay, unknownCall } from './unknown-calls';

/** A display may be passed as one of these. */
const DISPLAY_BASES = ['Print', 'Stream'];
/** What a class that is built on one that is not modelled, such as `Print`, may call without saying so. */
const USUAL_INHERITED = wordSet('print println printf write clear home setCursor createChar begin');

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
  const annotated = program.options.driver.has(name)
    ? interceptedCall(context, call, parameters, undefined)
    : undefined;
  const supplied = annotated ?? readThroughProgram(context, call);
  if (supplied) return supplied;
  const isDeclared = returns !== undefined;
  const builtin =
    (call.name === name ? undefined : builtinNamed(target, call.name)) ??
    builtinNamed(target, name, (part) => !(part.yieldsToPrototypes && isDeclared));
  if (builtin && builtin.fits?.(call.origin.kinds) !== false) return callBuiltin(context, builtin, call);
  return (
    callLibrary(context, call) ??
    (isDeclared ? undefined : lookalikeConstructor(context, call)) ??
    interceptedCall(context, call, parameters, undefined) ??
    missingDelay(context, call) ??
    unknownCall(context, call, namesOf(name), returns)
  );
}

export function isLibraryMethod(target: Target, className: string, name: string): boolean {
  const owner = classNamed(target, className);
  const isOfMbedStream = className === 'Stream' && !target.isSketch && (name === 'putc' || name === 'puts');
  if (!owner) return isOfMbedStream || USUAL_INHERITED.has(name);
  return isDisplayClass(owner) ? owner.declares(name) : owner.methodNamed(name) !== undefined;
}

export function callForeignMethod(context: Context, object: Value, call: CallSite, derivedObject?: Value): Value {
  const ordinary = (self: Value): Value => callOnLibraryObject(context, self, call);
  return (
    callLibraryMethod(context, object, call, derivedObject) ??
    printThroughOverride(context, object, call, derivedObject, ordinary) ??
    ordinary(object)
  );
}

function callOnLibraryObject(context: Context, object: Value, call: CallSite): Value {
  const { target } = context;
  const { type, path = '', isUndeclared } = object;
  const className = type.kind === 'foreign' ? type.name : '';
  const inputName = path === '' ? call.name : `${path}.${call.name}`;
  // What the user calls an object says nothing about it; its class does.
  const names = { inputName, guessName: isUndeclared ? inputName : `${className}.${call.name}` };
  const onPort = callThroughBase(context, object, call, names);
  if (onPort) return onPort;
  const owner = classNamed(target, className);
  if (!owner && DISPLAY_BASES.includes(className)) {
    const onAnyDisplay = (each: CallSite): Value => callObjectMethod(context, LOOKALIKE_CLASS, object, each, names)!;
    return lookalikeMethod(context, object, call, names, onAnyDisplay) ?? onAnyDisplay(call);
  }
  const modelled = owner && callObjectMethod(context, owner, object, call, names);
  if (modelled) return modelled;
  // A member of a library's object, as `gps.location`, has no class that is known.
  const goesByPath = isUndeclared || (className === '' && path.includes('.'));
  const builtin = builtinNamed(target, goesByPath ? inputName : `${className}::${call.name}`);
  if (builtin && builtin.fits?.(call.origin.kinds) !== false) return callBuiltin(context, builtin, call, names);
  const unknown = (each: CallSite): Value => unknownCall(context, each, names);
  return (owner ? undefined : lookalikeMethod(context, object, call, names, unknown)) ?? unknown(call);
}
