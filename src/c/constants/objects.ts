/** What a name, an element or a member holds when the program starts, and its size. */
import type { Expression } from '../ast';
import { NotConstant, atUse, deeper, evaluate, integerOf } from './evaluate';
import type { Initial, Layout } from './layout';
import { layOut, layoutOf, memberLayout } from './layout';
import type { Scope, Variable } from './scope';

export interface StoredObject {
  /** Absent for a member that is zero because the initialiser leaves it out. */
  initial: Initial | undefined;
  layout: Layout;
  /** The variable that it is a part of; absent for a literal. */
  variable?: Variable;
  scope: Scope;
}

const BYTE: Layout = { kind: 'integer', bits: 8, unsigned: true };
const objects = new WeakMap<Variable, StoredObject>();

export function objectOfVariable(variable: Variable): StoredObject {
  let object = objects.get(variable);
  if (!object) {
    const { declaration, scope } = variable;
    const layout = layoutOf(declaration.type, scope);
    const value = declaration.initializer ?? declaration.constructorArguments?.[0];
    objects.set(variable, (object = { initial: value && layOut(value, layout, scope), layout, variable, scope }));
  }
  return object;
}

export function objectOf(expression: Expression, scope: Scope): StoredObject {
  return deeper(() => {
    if (expression.kind === 'string') {
      const layout: Layout = { kind: 'array', of: BYTE };
      return { initial: { kind: 'single', expression, layout }, layout, scope };
    }
    if (expression.kind === 'index')
      return part(objectOf(expression.array, scope), Number(integerOf(expression.index, scope).value), expression);
    if (expression.kind === 'unary' && expression.operator === '*')
      return part(objectOf(expression.operand, scope), 0, expression);
    if (expression.kind === 'member') {
      const whole = objectOf(expression.object, scope);
      const fields = whole.layout.kind === 'record' ? whole.layout.fields : [];
      return part(
        whole,
        fields.findIndex(({ name }) => name === expression.name),
        expression,
      );
    }
    if (expression.kind !== 'name') throw new NotConstant(expression, 'This is not a constant.');
    const { name } = expression;
    const binding = scope.find(name);
    if (!binding) throw new NotConstant(expression, `"${name}" is not defined.`, name);
    const object = binding.kind === 'variable' ? atUse(expression, () => objectOfVariable(binding)) : undefined;
    if (!object?.initial) throw new NotConstant(expression, `"${name}" has no value until the program runs.`);
    return object;
  });
}

function part(whole: StoredObject, index: number, node: Expression): StoredObject {
  const { initial } = whole;
  const layout = memberLayout(whole.layout, index);
  if (index < 0 || index >= countOf(whole.layout, initial)) throw new NotConstant(node, 'There is no such element.');
  if (initial?.kind !== 'single') return { ...whole, layout, initial: initial?.members[index] };
  if (initial.expression.kind !== 'string') throw new NotConstant(node, 'This is not a constant.');
  const value = BigInt(initial.expression.bytes[index]?.value ?? 0);
  const expression: Expression = {
    kind: 'integer',
    value,
    decimal: true,
    unsigned: false,
    longs: 0,
    from: node.from,
    to: node.to,
  };
  return { ...whole, layout: BYTE, initial: { kind: 'single', expression, layout: BYTE } };
}

function countOf(layout: Layout, initial: Initial | undefined): number {
  if (layout.kind === 'record') return layout.fields.length;
  if (layout.kind === 'array' && layout.length !== undefined) return layout.length;
  if (initial?.kind === 'group') return initial.members.length;
  return initial?.expression.kind === 'string' ? initial.expression.bytes.length + 1 : 0;
}

export function sizeOf(expression: Expression & { kind: 'sizeof' }, scope: Scope): number {
  const { of } = expression;
  const { from, to } = expression;
  const measured = (layout: Layout, initial?: Initial): number => {
    const size = measure(layout, initial, scope.int.bits / 8).size;
    if (!Number.isFinite(size)) throw new NotConstant(expression, 'The size of this is not known.');
    return size;
  };
  const named = 'type' in of && of.type.kind === 'named' ? of.type.name : undefined;
  const isVariable = named !== undefined && scope.find(named)?.kind === 'variable';
  if ('type' in of && !isVariable) return measured(layoutOf(of.type, scope));
  const value: Expression = 'value' in of ? of.value : { kind: 'name', name: named ?? '', from, to };
  const declared = declaredLayout(value, scope);
  if (declared && (declared.kind !== 'array' || declared.length !== undefined)) return measured(declared);
  if (declared || value.kind === 'string') {
    const { layout, initial } = objectOf(value, scope);
    return measured(layout, initial);
  }
  const constant = evaluate(value, scope);
  return typeof constant === 'number' ? 4 : constant.bits / 8;
}

/** The type of a variable or of a part of one, which needs no initialiser. */
function declaredLayout(value: Expression, scope: Scope): Layout | undefined {
  const binding = value.kind === 'name' ? scope.find(value.name) : undefined;
  if (binding?.kind === 'variable') return layoutOf(binding.declaration.type, binding.scope);
  const isElement = value.kind === 'index' || (value.kind === 'unary' && value.operator === '*');
  const whole = isElement ? declaredLayout(value.kind === 'index' ? value.array : value.operand, scope) : undefined;
  if (whole) return memberLayout(whole, 0);
  const record = value.kind === 'member' ? declaredLayout(value.object, scope) : undefined;
  return value.kind === 'member' && record?.kind === 'record'
    ? record.fields.find(({ name }) => name === value.name)?.layout
    : undefined;
}

/** Targets with a 16-bit `int` pad nothing; the others align each member to its size. */
function measure(layout: Layout, initial: Initial | undefined, word: number): { size: number; alignment: number } {
  return deeper(() => {
    if (layout.kind === 'array') {
      const { size, alignment } = measure(layout.of, undefined, word);
      return { size: size * (countOf(layout, initial) || NaN), alignment };
    }
    if (layout.kind !== 'record') {
      const size =
        layout.kind === 'integer' ? layout.bits / 8 : { bool: 1, float: 4, pointer: word, unknown: NaN }[layout.kind];
      return { size, alignment: word === 2 ? 1 : size };
    }
    let [size, alignment] = [0, 1];
    for (const field of layout.fields) {
      const member = measure(field.layout, undefined, word);
      const offset = layout.union ? 0 : Math.ceil(size / member.alignment) * member.alignment;
      [size, alignment] = [Math.max(size, offset + member.size), Math.max(alignment, member.alignment)];
    }
    return { size: Math.ceil(size / alignment) * alignment, alignment };
  });
}
