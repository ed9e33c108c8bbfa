/** The variables of a unit, each with the names that it can see. */
import type { Declaration, EnumTypeName, FunctionDeclaration, Statement, TopLevel } from '../ast';
import type { TranslationUnit, TypeName, VariableDeclaration } from '../ast';
import type { Integer, IntegerType } from '../integers';
import { extensionOf } from '../../text/paths';

export interface Variable {
  kind: 'variable';
  declaration: VariableDeclaration;
  item: TopLevel;
  scope: Scope;
}

export type Binding =
  | Variable
  | { kind: 'enumerator'; type: EnumTypeName; index: number; scope: Scope }
  | { kind: 'type'; type: TypeName; scope: Scope }
  | { kind: 'function'; declaration: FunctionDeclaration; scope: Scope }
  /** A parameter: its value in a call that is being evaluated. */
  | { kind: 'argument'; value?: Integer | number };

export class Scope {
  readonly names = new Map<string, Binding>();
  /** Prefixes such as `Menu::` that names here may leave out. */
  readonly opened: string[] = [];
  /** It holds the arguments of a call that is being evaluated. */
  inCall = false;

  constructor(
    /** The target's `int`. */
    readonly int: IntegerType,
    readonly parent?: Scope,
    /** The class or namespace, whose names can be seen from outside with it in front. */
    private readonly qualifier?: string,
  ) {}

  find(name: string): Binding | undefined {
    let found = this.names.get(name);
    for (const prefix of this.opened) found ??= this.names.get(prefix + name) ?? this.parent?.exactly(prefix + name);
    return found ?? this.parent?.find(name);
  }

  private exactly(name: string): Binding | undefined {
    return this.names.get(name) ?? this.parent?.exactly(name);
  }

  add(name: string, binding: Binding): void {
    this.names.set(name, binding);
    if (this.qualifier) this.parent?.add(`${this.qualifier}::${name}`, binding);
    else if (this.qualifier === '') this.parent?.add(name, binding);
  }

  inner(qualifier?: string): Scope {
    return new Scope(this.int, this, qualifier);
  }
}

export interface UnitScopes {
  file: Scope;
  /** In source order, with locals and members. */
  variables: Map<VariableDeclaration, Variable>;
}

const NARROW_TARGET = /^(?:avr[\\/]|regx?5|at89|stc|805|xc\.h|htc\.h|pic|p?1[0268][a-z]|mega\d|msp430)/i;
const known = new WeakMap<TranslationUnit, UnitScopes>();

export function scopesOf(unit: TranslationUnit): UnitScopes {
  let scopes = known.get(unit);
  if (!scopes) {
    const narrow = extensionOf(unit.path) === 'ino' || unit.missingIncludes.some((name) => NARROW_TARGET.test(name));
    scopes = { file: new Scope({ bits: narrow ? 16 : 32, unsigned: false }), variables: new Map() };
    for (const item of unit.items) new Collector(item, scopes.variables).declare(item.declarations, scopes.file);
    known.set(unit, scopes);
  }
  return scopes;
}

class Collector {
  private readonly seen = new Set<TypeName>();

  constructor(
    private readonly item: TopLevel,
    private readonly variables: UnitScopes['variables'],
  ) {}

  declare(declarations: readonly Declaration[], scope: Scope): void {
    for (const declaration of declarations) {
      if ('type' in declaration) this.declareType(declaration.type, scope);
      if (declaration.kind === 'typedef') scope.add(declaration.name, { kind: 'type', type: declaration.type, scope });
      else if (declaration.kind === 'namespace') this.declare(declaration.declarations, scope.inner(declaration.name));
      else if (declaration.kind === 'template') this.declare([declaration.declaration], scope);
      else if (declaration.kind === 'using') this.use(declaration.name, declaration.namespace, scope);
      else if (declaration.kind === 'variable') {
        const variable: Variable = {
          kind: 'variable',
          declaration,
          item: this.item,
          scope: within(declaration.name, scope),
        };
        this.variables.set(declaration, variable);
        const defined = declaration.storage === 'extern' && !declaration.initializer && scope.find(declaration.name);
        if (!defined) scope.add(declaration.name, variable);
      } else if (declaration.kind === 'function' && declaration.body) {
        scope.add(declaration.name, { kind: 'function', declaration, scope });
        const inner = within(declaration.name, scope).inner();
        for (const { name } of declaration.type.parameters) if (name) inner.add(name, { kind: 'argument' });
        this.visit(declaration.body, inner);
      }
    }
  }

  private use(name: string, namespace: boolean, scope: Scope): void {
    const binding = scope.find(name);
    if (namespace) scope.opened.push(`${name}::`);
    else if (binding) scope.add(name.slice(name.lastIndexOf(':') + 1), binding);
  }

  private declareType(type: TypeName, scope: Scope): void {
    if (type.kind === 'array') return this.declareType(type.of, scope);
    if (type.kind === 'pointer') return this.declareType(type.to, scope);
    if ((type.kind !== 'record' && type.kind !== 'enum') || !type.members || this.seen.has(type)) return;
    this.seen.add(type);
    if (type.name) {
      scope.add(`struct ${type.name}`, { kind: 'type', type, scope });
      if (!scope.names.has(type.name)) scope.add(type.name, { kind: 'type', type, scope });
    }
    const inner = scope.inner(type.name ?? '(unnamed)');
    if (type.kind === 'record') return this.declare(type.members, inner);
    type.members.forEach(({ name }, index) => {
      const enumerator: Binding = { kind: 'enumerator', type, index, scope: inner };
      inner.add(name, enumerator);
      if (!type.scoped) scope.add(name, enumerator);
    });
  }

  private visit(statement: Statement | undefined, scope: Scope): void {
    if (!statement) return;
    if (statement.kind === 'declarations') this.declare(statement.declarations, scope);
    else if (statement.kind === 'if') [statement.then, statement.otherwise].forEach((it) => this.visit(it, scope));
    else if ('body' in statement) {
      const inner = scope.inner();
      if (statement.kind === 'for') this.visit(statement.start, inner);
      for (const child of [statement.body].flat()) this.visit(child, inner);
    }
  }
}

/** The scope of `Class::member`'s definition, which sees the class's names. */
function within(name: string, scope: Scope): Scope {
  if (!name.includes('::')) return scope;
  const inner = scope.inner();
  inner.opened.push(name.slice(0, name.lastIndexOf(':') + 1));
  return inner;
}
