import type { Node, VariableDeclaration } from '../../c/ast';
import type { Machine } from '../machine/machine';
import type { Callable } from './functions';
import type { Origin } from './origin';
import type { Context } from './scope';
import type { ForeignType, Type } from './types';
import type { Value } from './value';

export type Call = (args: number[], self: number) => number;

/** All that a program uses and does not define: its compiler's types, its hardware and its libraries. */
export interface Environment {
  builtInType(m: Machine, name: string): Type | undefined;
  platformName(context: Context, name: string, node: Node): Value;
  foreignMember(context: Context, object: Value, suffix: string, node: Node): Value;
  aliasValue(context: Context, declaration: VariableDeclaration): Value;
  assemblyCycles(text: string): number | 'pins' | 'unknown';

  callForeign(context: Context, call: Origin): Value;
  callForeignMethod(context: Context, object: Value, call: Origin, derivedObject?: Value): Value;
  replacementFor(context: Context, callable: Callable, call: Origin): Value | undefined;
  timedAsDelay(m: Machine, callable: Callable, origin: Origin, call: Call): Call;

  isLibraryClass(name: string): boolean;
  libraryConstructor(context: Context, type: ForeignType, call: Origin): Value;

  textHandle(context: Context, value: Value, option?: Value): Value;
  stringOperator(context: Context, operator: string, left: Value, right: Value): Value;
  stringElement(context: Context, text: Value, index: Value): Value;
}
