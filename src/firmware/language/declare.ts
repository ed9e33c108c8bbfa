/** Enters declarations into their scopes. Nothing is worked out until it is used. */
import type { Declaration, TemplateParameter, TranslationUnit, TypeName, VariableDeclaration } from '../../c/ast';
import { declareEnum } from './enums';
import { defineStatic, needsStartUp } from './variables';
import { contextAt, type Entry, type Home, lazily, type Program, Scope } from './scope';
import { resolveType } from './type-names';

export function declareUnit(program: Program, unit: TranslationUnit): void {
  const scope = new Scope(program.globals);
  for (const top of unit.items) {
    for (const declaration of top.declarations)
      declare(program, { scope, unit: scope, top, namespace: '' }, declaration);
  }
}

export function declare(program: Program, home: Home, declaration: Declaration, template?: TemplateParameter[]): void {
  switch (declaration.kind) {
    case 'variable':
      declareTags(program, home, declaration.type);
      return declareVariable(program, home, declaration);
    case 'function': {
      const name = home.namespace + declaration.name;
      const sources = program.functions.get(name) ?? [];
      sources.push({ declaration, home, template });
      program.functions.set(name, sources);
      return;
    }
    case 'typedef': {
      const { name, type } = declaration;
      declareTags(program, home, type);
      const tag = type.kind === 'record' || type.kind === 'enum' || type.kind === 'named' ? type.name : undefined;
      if (tag !== name) declareType(program, home, name, type);
      return;
    }
    case 'type': {
      const { type } = declaration;
      if (!template || type.kind !== 'record' || !type.name) return declareTags(program, home, type);
      const entry = { parameters: template, declaration, home, instances: new Map() };
      if (type.members) program.templates.set(home.namespace + type.name, entry);
      return;
    }
    case 'template':
      return declare(program, home, declaration.declaration, declaration.parameters);
    case 'namespace': {
      const namespace = declaration.name === '' ? home.namespace : `${home.namespace}${declaration.name}::`;
      for (const inner of declaration.declarations) declare(program, { ...home, namespace }, inner);
      return;
    }
    case 'using':
      home.unit.opened.push(declaration.namespace ? `${declaration.name}::` : declaration.name.replace(/[^:]*$/, ''));
      return;
    case 'unreadable':
      return;
  }
}

function declareType(program: Program, home: Home, name: string, type: TypeName): void {
  const resolve = (): ReturnType<typeof resolveType> => resolveType(contextAt(program, home), type);
  // A struct may point to itself by this name, and `resolveType` allows for that.
  const recursive = type.kind === 'record' || (type.kind === 'pointer' && type.to.kind === 'record');
  home.scope.types.set(home.namespace + name, recursive ? resolve : lazily(program, name, resolve));
}

/** The struct tags and enumerators that a type's spelling brings in. */
export function declareTags(program: Program, home: Home, type: TypeName): void {
  if (type.kind === 'pointer') declareTags(program, home, type.to);
  else if (type.kind === 'array') declareTags(program, home, type.of);
  else if (type.kind === 'enum' && type.members) {
    declareEnum(program, home, type);
    if (type.name) declareType(program, home, type.name, type);
  } else if (type.kind === 'record' && type.members) {
    if (type.name) declareType(program, home, type.name, type);
    // C lets these out of the struct.
    for (const member of type.members) if (member.kind === 'variable') declareTags(program, home, member.type);
  }
}

function declareVariable(program: Program, home: Home, declaration: VariableDeclaration): void {
  const name = home.namespace + declaration.name;
  if (declaration.alias) {
    const entry: Entry = { value: (context) => program.env.aliasValue(context, declaration) };
    home.scope.values.set(name, () => entry);
    if (!program.globals.values.get(name)) program.globals.values.set(name, () => entry);
    return;
  }
  const initialised = declaration.initializer !== undefined || declaration.constructorArguments !== undefined;
  if (declaration.storage === 'extern' && !initialised) return;
  const isPrivate = declaration.storage === 'static' || home.scope !== home.unit;
  const known = program.globals.values.get(name) !== undefined;
  // A tentative definition in a header is one variable, however many files include it.
  if (!isPrivate && known && !initialised) return;
  const entry = defineStatic(contextAt(program, home), declaration, 'global');
  if (isPrivate || declaration.constant) home.scope.values.set(name, entry);
  if (!isPrivate && !(declaration.constant && known)) program.globals.values.set(name, entry);
  if (needsStartUp(declaration))
    program.startUp.push(() => void (home.scope.values.get(name) ?? program.globals.values.get(name))?.());
}
