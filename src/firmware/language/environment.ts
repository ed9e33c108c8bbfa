import type { Builtin } from '../../board/part';
import type { Target } from '../../board/target';
import type { Node, VariableDeclaration } from '../../c/ast';
import type { ForeignType, Type } from '../../c/types/types';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';
import type { Context } from './context';
import type { Callable } from './functions';
import type { Value } from './value';

/** A call, with its arguments compiled. */
export interface CallSite {
  /** With its namespace, where the call gives one that is not known. `origin.name` is without. */
  name: string;
  node: Node;
  args: readonly Value[];
  origin: Origin;
}

/** All that a program uses and does not define: its vendor's types, its hardware and its libraries. */
export interface Environment {
  vendorType(target: Target, name: string): Type | undefined;
  platformName(context: Context, name: string, node: Node): Value;
  /** `suffix` is `.name`, `->name` or `[index]`. */
  foreignMember(context: Context, object: Value, suffix: string, node: Node): Value;
  aliasValue(context: Context, declaration: VariableDeclaration): Value;
  /** What inline assembly does, if it only idles or is as good as a call; else whether it may drive pins, or works out a value. */
  assemblyOf(
    text: string,
  ): { cycles: number; enablesInterrupts?: boolean } | { builtin: string } | 'pins' | 'value' | 'unknown';

  callForeign(context: Context, call: CallSite): Value;
  callBuiltin(context: Context, builtin: Builtin, call: CallSite): Value;
  /** `derivedObject` is an object of the program's own class, of which `object` is the library base. */
  callForeignMethod(context: Context, object: Value, call: CallSite, derivedObject?: Value): Value;
  /** What stands in for a function that the program declares, if anything does. */
  replacementFor(context: Context, callable: Callable, call: CallSite): Value | undefined;
  /** The result that a person has given one of the program's own functions, in place of its body. */
  givenResult(m: Machine, callable: Callable): number | undefined;
  /** Lets `addCall` add a call of the program's own function, with what it takes to follow that as a delay. */
  watchedAsDelay(
    context: Context,
    callable: Callable,
    call: CallSite,
    addCall: (args: readonly Value[]) => Value,
  ): Value;

  isLibraryClass(target: Target, name: string): boolean;
  isLibraryMethod(target: Target, className: string, name: string): boolean;
  libraryField(context: Context, object: Value, name: string): Value | undefined;
  libraryTruth(context: Context, object: Value): Value | undefined;
  isDisplayClass(target: Target, name: string): boolean;
  libraryConstructor(context: Context, type: ForeignType, call: CallSite): Value;

  textHandle(context: Context, value: Value, ...more: Value[]): Value;
  stringOperator(context: Context, operator: string, left: Value, right: Value): Value;
  /** `<<` on a stream or on something that prints. Undefined if it is a shift. */
  insertion(context: Context, left: Value, right: Value, node: Node): Value | undefined;
  stringElement(context: Context, text: Value, index: Value): Value;
}
