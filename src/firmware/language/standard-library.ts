/** The calls on the few templates of the C++ library that are plain arrays and pointers underneath. */
import type { Node, TemplateArgument } from '../../c/ast';
import { completed } from '../../c/types/records';
import { bindArgument } from '../../c/types/templates';
import { pointerTo } from '../../c/types/type-names';
import { pointee } from '../../c/types/types';
import { arithmetic } from './arithmetic';
import type { Context } from './context';
import { convert } from './conversions';
import { newObject } from './objects';
import { dereference } from './operators';
import { constantValue, type Value } from './value';

export function standardCall(
  context: Context,
  name: string,
  args: Value[],
  node: Node,
  written: TemplateArgument[] = [],
): Value | undefined {
  if (name === 'std::move') return args[0];
  const made =
    /^(std::)?make_(unique|shared)$/.test(name) && written[0] ? bindArgument(context, written[0]) : undefined;
  return made && 'type' in made
    ? newObject(
        context,
        completed(context.program, () => made.type),
        args,
        node,
      )
    : undefined;
}

/** A method of `std::array` or of a smart pointer. */
export function arrayMethod(context: Context, array: Value, name: string, [index]: Value[]): Value | undefined {
  const { type } = array;
  const element = pointee(type);
  if (!element) return undefined;
  if (name === 'size' && type.kind === 'array') return constantValue(context.model.int, type.length ?? 0);
  if (name === 'data' || name === 'get') return convert(context, array, pointerTo(context, element));
  return name === 'at' && index ? dereference(context, arithmetic(context, '+', array, index)) : undefined;
}
