/** Structs, unions and classes: their layout, their members, and class templates. */
import type {
  Declaration,
  RecordTypeName,
  TemplateArgument,
  TemplateParameter,
  VariableDeclaration,
} from '../../c/ast';
import { declare, declareTags } from './declare';
import { compileExpression } from './expressions';
import { compileName } from './names';
import { type Context, contextAt, find, nested, type Program, Scope, type Template } from './scope';
import { findType, resolveType } from './type-names';
import { type Field, type RecordType, type Type, typeKey, VOID } from './types';
import { Unsupported, type Value } from './value';

export type Binding = { type: Type } | { value: Value };

const resolved = new WeakMap<Program, Map<RecordTypeName, RecordType>>();

export function resolveRecord(context: Context, name: RecordTypeName): RecordType {
  const { program } = context;
  const known = resolved.get(program) ?? new Map<RecordTypeName, RecordType>();
  resolved.set(program, known);
  const qualified = name.name === undefined ? '' : context.namespace + name.name;
  // Each file that includes a class's header must mean the same class.
  const twin = program.records.get(qualified);
  const existing = known.get(name) ?? (twin && sameMembers(twin.members, name.members) ? twin : undefined);
  if (existing) return existing;
  const record = emptyRecord(context, name, qualified, new Scope(context.scope));
  known.set(name, record);
  if (qualified !== '') program.records.set(qualified, record);
  return layOut(context, record, name);
}

function sameMembers(first: Declaration[] = [], second: Declaration[] = []): boolean {
  return (
    first.length === second.length &&
    first.every(({ from, to }, index) => second[index].to - second[index].from === to - from)
  );
}

function emptyRecord(context: Context, { union, members }: RecordTypeName, name: string, scope: Scope): RecordType {
  const home = { scope, unit: context.unit, top: context.top, namespace: context.namespace };
  return { kind: 'record', size: 0, align: 1, name, union, fields: [], members, scope, home };
}

function alignmentOf(context: Context, type: Type): number {
  if (type.kind === 'array') return alignmentOf(context, type.of);
  return type.kind === 'record' ? type.align : Math.min(type.size, context.m.target.alignment);
}

function layOut(outer: Context, record: RecordType, name: RecordTypeName): RecordType {
  const { program } = outer;
  const context = contextAt(program, record.home, { name: '', size: 0, returns: VOID, owner: record });
  let bit = 0;
  const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

  function add(field: Omit<Field, 'offset'>, width?: number): void {
    const align = alignmentOf(context, field.type);
    const unit = field.type.size * 8;
    if (record.union) bit = 0;
    record.align = Math.max(record.align, align);
    // Without alignment, a bit field may start in any byte and run over the end of it.
    const packed = context.m.target.alignment === 1;
    if (width === undefined || width === 0 || (!packed && (bit % unit) + width > unit)) bit = roundUp(bit, align * 8);
    const offset = Math.floor(bit / (align * 8)) * align;
    if (width === undefined) record.fields.push({ ...field, offset });
    else if (field.name !== '') record.fields.push({ ...field, offset, bits: { offset: bit - offset * 8, width } });
    bit += width ?? unit;
    record.size = Math.max(record.size, Math.ceil(bit / 8));
  }

  /** Nothing is stored there, but it gives the object an address that no member shares. */
  function reserveVtablePointer(): void {
    const { pointerSize, alignment } = context.m.target;
    [record.size, record.align, bit] = [pointerSize, Math.min(pointerSize, alignment), pointerSize * 8];
  }

  function addVariable(member: VariableDeclaration): void {
    declareTags(program, record.home, member.type);
    const width = member.bitWidth && compileExpression(context, member.bitWidth).get();
    add({ name: member.name, type: resolveType(context, member.type), initializer: member.initializer }, width);
  }

  return nested(program, () => {
    if (name.name) record.scope.types.set(name.name, () => record);
    const bases = name.bases.map((base) => resolveType(context, base));
    if (declaresVirtual(record) && !bases.some(mayHaveVirtualMethods)) reserveVtablePointer();
    for (const type of bases) add({ name: '', type, isBase: true });
    for (const member of name.members ?? []) {
      if (member.kind === 'variable' && member.storage !== 'static') addVariable(member);
      else if (member.kind === 'type' && member.type.kind === 'record' && !member.type.name) {
        add({ name: '', type: resolveType(context, member.type) });
      } else if (member.kind === 'variable' && !member.initializer) {
        const definition = (): Value =>
          compileName(contextAt(program, record.home), `::${record.name}::${member.name}`, member);
        record.scope.values.set(member.name, () => ({ value: definition }));
      } else if (member.kind !== 'function' && member.kind !== 'template') {
        declare(program, { ...record.home, namespace: '' }, member);
      }
    }
    record.size = Math.max(1, roundUp(record.size, record.align));
    return record;
  });
}

function declaresVirtual({ members = [] }: RecordType): boolean {
  return members.some((member) => member.kind === 'function' && member.virtual);
}

/** A class from a missing header may have methods to override, as Arduino's `Print` does. */
function mayHaveVirtualMethods(base: Type): boolean {
  return base.kind === 'foreign' || (base.kind === 'record' && hasVirtualMethods(base));
}

export function hasVirtualMethods(record: RecordType): boolean {
  return declaresVirtual(record) || basesOf(record).some(({ type }) => type !== record && mayHaveVirtualMethods(type));
}

export function basesOf(record: RecordType): Field[] {
  return record.fields.filter((field) => field.isBase);
}

/** Looks in a class's own scope, then in those of its bases. */
export function findInRecord<Found>(record: RecordType, look: (scope: Scope) => Found | undefined): Found | undefined {
  let found = look(record.scope);
  for (const { type, isBase } of record.fields) {
    if (isBase && type.kind === 'record' && type !== record) found ??= findInRecord(type, look);
  }
  return found;
}

/** A field of the record, of an anonymous member or of a base, with its offset from the record's start. */
export function findField(record: RecordType, wanted: (field: Field) => boolean): Field | undefined {
  const own = record.fields.find(wanted);
  if (own) return own;
  for (const { name, type, offset } of record.fields) {
    const inner = name === '' && type.kind === 'record' && type !== record ? findField(type, wanted) : undefined;
    if (inner) return { ...inner, offset: offset + inner.offset };
  }
  return undefined;
}

/** The base class that comes from a header that is not there, such as `Print`. */
export function libraryBase(record: RecordType): Field | undefined {
  return findField(record, (field) => field.isBase === true && field.type.kind === 'foreign');
}

export function baseOffset(record: RecordType, base: Type): number | undefined {
  return record === base ? 0 : findField(record, (field) => field.isBase === true && field.type === base)?.offset;
}

export function bindArgument(context: Context, argument: TemplateArgument): Binding {
  if ('value' in argument) return { value: compileExpression(context, argument.value) };
  const { type } = argument;
  const isValue =
    type.kind === 'named' &&
    !findType(context, type.name, type.templateArguments) &&
    find(context, type.name, (scope) => scope.values);
  return isValue
    ? { value: compileName(context, type.name, { from: 0, to: 1 }) }
    : { type: resolveType(context, type) };
}

/** A scope in which the parameters stand for their arguments, and a key that tells this set from others. */
export function bindTemplate(
  context: Context,
  parameters: TemplateParameter[],
  bindings: readonly (Binding | undefined)[],
): { scope: Scope; key: string } {
  const scope = new Scope(context.scope);
  const keys = parameters.map(({ name, defaultValue }, index) => {
    const binding = bindings[index] ?? (defaultValue && bindArgument({ ...context, scope }, defaultValue));
    if (!binding) throw new Unsupported(`the template argument "${name}" cannot be deduced`);
    if ('type' in binding) scope.types.set(name, () => binding.type);
    else scope.values.set(name, () => ({ value: () => binding.value }));
    return 'type' in binding ? `${typeKey(binding.type)}/${binding.type.size}` : binding.value.constant;
  });
  return { scope, key: keys.join() };
}

export function instantiate(context: Context, template: Template, written: TemplateArgument[]): RecordType {
  const home = contextAt(context.program, template.home);
  const bindings = written.map((argument) => bindArgument(context, argument));
  const { scope, key } = bindTemplate(home, template.parameters, bindings);
  const existing = template.instances.get(key);
  if (existing) return existing;
  const name = (template.declaration as { type: RecordTypeName }).type;
  const record = emptyRecord(home, name, home.namespace + name.name, scope);
  template.instances.set(key, record);
  return layOut(home, record, name);
}
