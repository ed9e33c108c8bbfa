/** Calls of the program's own functions whose result the user has given. The body does not run. */
import { isArithmetic } from '../../c/types/types';
import { type Context, perform } from '../language/context';
import { convert } from '../language/conversions';
import type { CallSite } from '../language/environment';
import type { Callable } from '../language/functions';
import type { Value } from '../language/value';
import { callsMethod } from './call-graph';
import { inputNameOf } from './own-results';
import { inputValue } from './unknown-calls';

export function assumedCall(context: Context, callable: Callable, call: CallSite): Value | undefined {
  const { program } = context;
  const { name, owner, type, declaration } = callable;
  const inputName = inputNameOf(callable);
  if (!program.assumed.has(inputName) || !declaration.body) return undefined;
  // `readTemperature` also stands for `dht.readTemperature`, which a function of that name may be there to call.
  if (!owner && callsMethod(program, name)) return undefined;
  if (!isArithmetic(type.returns) && type.returns.kind !== 'string') return undefined;
  for (const argument of call.args) perform(context, argument);
  const given = inputValue(context, { inputName, guessName: inputName }, call.node, undefined, type.returns);
  return { ...convert(context, given, type.returns), uncertain: true };
}
