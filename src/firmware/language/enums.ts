import type { EnumTypeName } from '../../c/ast';
import { compileExpression } from './expressions';
import { contextAt, type Entry, type Home, lazily, type Program } from './scope';
import { INT32 } from './types';
import { constantValue } from './value';

export function declareEnum(program: Program, home: Home, { name, scoped, members = [] }: EnumTypeName): void {
  // Counting from the last explicit value keeps a long enum from nesting as deep as it is long.
  let base = { value: (): number => 0, index: 0 };
  members.forEach((member, index) => {
    const { value: written } = member;
    if (written) {
      const evaluate = (): number => compileExpression(contextAt(program, home), written).get();
      base = { value: lazily(program, member.name, evaluate), index };
    }
    const from = base;
    const entry = (): Entry => {
      const value = from.value() + index - from.index;
      const { int } = program.m.target;
      return { value: () => constantValue(Math.abs(value) < 2 ** (int.size * 8 - 1) ? int : INT32, value) };
    };
    if (name) home.scope.values.set(`${home.namespace}${name}::${member.name}`, entry);
    if (!scoped) home.scope.values.set(home.namespace + member.name, entry);
  });
}
