/** The few templates of the C++ library that are plain arrays and pointers underneath. */
import type { Node, TemplateArgument } from '../../c/ast';
import { arithmetic } from './arithmetic';
import { convert } from './conversions';
import { newObject } from './objects';
import { dereference } from './operators';
import { bindArgument } from './records';
import type { Context } from './scope';
import { pointerTo } from './type-names';
import { arrayOf, pointee, type Type } from './types';
import { constantValue, type Value } from './value';

export function standardType(context: Context, name: string, written: TemplateArgument[]): Type | undefined {
  if (!/^(std::)?(array|unique_ptr|shared_ptr)$/.test(name)) return undefined;
  const [element, length] = written.map((argument) => bindArgument(context, argument));
  if (!element || !('type' in element)) return undefined;
  return length && 'value' in length ? arrayOf(element.type, length.value.constant) : pointerTo(context, element.type);
}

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
  return made && 'type' in made ? newObject(context, made.type, args, node) : undefined;
}

/** A method of `std::array` or of a smart pointer. */
export function arrayMethod(context: Context, array: Value, name: string, [index]: Value[]): Value | undefined {
  const { type } = array;
  const element = pointee(type);
  if (!element) return undefined;
  if (name === 'size' && type.kind === 'array') return constantValue(context.m.target.int, type.length ?? 0);
  if (name === 'data' || name === 'get') return convert(context, array, pointerTo(context, element));
  return name === 'at' && index ? dereference(context, arithmetic(context, '+', array, index)) : undefined;
}
