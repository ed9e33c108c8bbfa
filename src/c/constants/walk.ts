/** Goes through a program in source order without running it, and enters the names of its blocks on the way. */
import type {
  Declaration,
  Expression,
  FunctionDeclaration,
  Node,
  Parameter,
  RecordTypeName,
  Statement,
  TemplateParameter,
  TypeName,
  VariableDeclaration,
} from '../ast';
import { recordDefinedBy } from '../definitions';
import { declare, declareTags } from '../types/declare';
import { completed, newRecord, recordFor } from '../types/records';
import { homeAt, Scope } from '../types/scope';
import { foreignType } from '../types/types';
import { type ConstantReader, type ConstantSite, insideOf, quietly } from './reader';

export type Finding =
  | { kind: 'variable'; declaration: VariableDeclaration }
  | { kind: 'parameter'; declaration: VariableDeclaration; index: number }
  /** The variable of a range-for. */
  | { kind: 'element'; declaration: VariableDeclaration; range: Expression }
  /** After its operands. `alone` is true for a whole statement, whose value nothing uses. */
  | { kind: 'expression'; expression: Expression; alone: boolean }
  | { kind: 'member-initializer'; name: string; value: Expression }
  | { kind: 'return'; value: Expression }
  | { kind: 'end-of-function' };

export interface Visit {
  found: Finding;
  site: ConstantSite;
  within: FunctionDeclaration | undefined;
}

export function visitsOf(program: ConstantReader): Visit[] {
  const walk = new Walk(program);
  for (const { declaration, home } of program.declared) walk.declaration(program.at(home), declaration);
  return walk.visits;
}

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'unary':
    case 'update':
    case 'cast':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'assign':
      return [expression.value];
    case 'conditional':
      return [expression.condition, expression.then, expression.otherwise];
    case 'call':
    case 'new':
      return expression.arguments;
    case 'list':
      return expression.items.flatMap(({ value }) => (value.kind === 'integer' ? [] : [value]));
    default:
      return [];
  }
}

class Walk {
  readonly visits: Visit[] = [];
  private within: FunctionDeclaration | undefined;
  /** The declarators of one declaration share its record. */
  private lastRecord: { definition: RecordTypeName; scope: Scope } | undefined;

  constructor(private readonly program: ConstantReader) {}

  /** Its own name is already entered. */
  declaration(site: ConstantSite, declaration: Declaration): void {
    if (declaration.kind === 'template') return this.template(site, declaration.parameters, declaration.declaration);
    if (declaration.kind === 'function') return this.function(site, declaration);
    const definition = recordDefinedBy(declaration);
    if (definition) this.record(site, definition);
    if (declaration.kind !== 'variable') return;
    if (declaration.initializer) this.expression(insideOf(site, declaration.name), declaration.initializer);
    this.add(site, { kind: 'variable', declaration });
  }

  private add(site: ConstantSite, found: Finding): void {
    this.visits.push({ found, site, within: this.within });
  }

  private at(site: ConstantSite, node: Node): ConstantSite {
    return this.program.at(homeAt(site, node));
  }

  private block(site: ConstantSite): ConstantSite {
    return { ...site, scope: new Scope(site.scope) };
  }

  /** Declares a variable that only a run would give a value. */
  private declareUnknown(site: ConstantSite, name: string, type: TypeName, { from, to }: Node): VariableDeclaration {
    const declaration: VariableDeclaration = {
      kind: 'variable',
      name,
      type,
      constant: false,
      volatile: false,
      nameToken: from,
      from,
      to,
    };
    declare(this.program, site, declaration);
    return declaration;
  }

  /** A template is read once, with its parameters unknown. */
  private template(outer: ConstantSite, parameters: readonly TemplateParameter[], declaration: Declaration): void {
    if (declaration.kind === 'type') declareTags(this.program, outer, declaration.type);
    const site = this.block(outer);
    for (const { name, type } of parameters) {
      if (type) this.declareUnknown(site, name, type, declaration);
      else site.scope.bindType(name, foreignType(name));
    }
    this.declaration(site, declaration);
  }

  private record(site: ConstantSite, definition: RecordTypeName): void {
    if (this.lastRecord?.definition === definition && this.lastRecord.scope === site.scope) return;
    const shared = recordFor(site, definition);
    // The type may be that of another unit, whose members stand in other tokens.
    const record = shared.home.top === site.top ? shared : newRecord(site, definition, new Scope(site.scope));
    // The layout brings in the names of the bases.
    quietly(() => completed(this.program, () => record));
    const inside = this.program.at(record.home);
    for (const member of record.members) this.declaration(inside, member);
    this.lastRecord = { definition, scope: site.scope };
  }

  private function(outer: ConstantSite, declaration: FunctionDeclaration): void {
    if (!declaration.body) return;
    const enclosing = this.within;
    this.within = declaration;
    const site = this.block(insideOf(outer, declaration.name));
    this.parameters(site, declaration.type.parameters, declaration).forEach((parameter, index) =>
      this.add(site, { kind: 'parameter', declaration: parameter, index }),
    );
    for (const { name, arguments: values } of declaration.memberInitializers) {
      for (const value of values) this.add(site, { kind: 'member-initializer', name, value });
    }
    this.statement(site, declaration.body);
    this.add(outer, { kind: 'end-of-function' });
    this.within = enclosing;
  }

  private parameters(site: ConstantSite, parameters: readonly Parameter[], owner: Node): VariableDeclaration[] {
    return parameters.map(({ name = '', type }) =>
      this.declareUnknown(site, name, type.kind === 'array' ? { kind: 'pointer', to: type.of } : type, owner),
    );
  }

  private expression(site: ConstantSite, expression: Expression | undefined, alone = false): void {
    if (!expression) return;
    const isSequence =
      expression.kind === 'conditional' || (expression.kind === 'binary' && expression.operator === ',');
    for (const operand of operandsOf(expression)) this.expression(site, operand, alone && isSequence);
    if (expression.kind === 'statements') this.statements(site, expression.body);
    if (expression.kind === 'lambda') {
      const inner = this.block(site);
      this.parameters(inner, expression.type.parameters, expression);
      this.statement(inner, expression.body);
    }
    this.add(site, { kind: 'expression', expression, alone });
  }

  private statements(outer: ConstantSite, statements: readonly (Statement | undefined)[]): void {
    const site = this.block(outer);
    for (const statement of statements) this.statement(site, statement);
  }

  private statement(around: ConstantSite, statement: Statement | undefined): void {
    if (!statement) return;
    const site = this.at(around, statement);
    switch (statement.kind) {
      case 'expression':
        return this.expression(site, statement.expression, true);
      case 'declarations':
        for (const declaration of statement.declarations) {
          const own = this.at(site, declaration);
          declare(this.program, own, declaration);
          this.declaration(own, declaration);
        }
        return;
      case 'block':
      case 'switch':
        return this.statements(site, statement.body);
      case 'if':
        this.expression(site, statement.condition);
        this.statements(site, [statement.then]);
        return this.statements(site, [statement.otherwise]);
      case 'while':
      case 'do':
        this.expression(site, statement.condition);
        return this.statements(site, [statement.body]);
      case 'for': {
        const inner = this.block(site);
        this.statement(inner, statement.start);
        this.statements(inner, [statement.body]);
        return this.expression(this.at(inner, statement.body), statement.next, true);
      }
      case 'range-for': {
        const inner = this.block(site);
        const declaration = this.declareUnknown(inner, statement.name, statement.type, statement);
        this.add(site, { kind: 'element', declaration, range: statement.range });
        return this.statement(inner, statement.body);
      }
      case 'return':
        this.expression(site, statement.value, true);
        if (statement.value) this.add(site, { kind: 'return', value: statement.value });
    }
  }
}
