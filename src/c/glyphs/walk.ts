/** Visits a program in source order, knowing which variable each name means. */
import type { Declaration, Expression, Parameter, Statement, TopLevel, VariableDeclaration } from '../ast';

/**
 * Anything that holds a value. A local variable and an unnamed literal are their own node. Globals and members go by
 * their bare name, and parameters by function and position, so that they are the same in every source file.
 */
export type Holder = string | VariableDeclaration | Expression;

export interface Place {
  item: TopLevel;
  /** The function being visited; empty outside one. */
  within: string;
  resolve(name: string): Holder;
}

export interface Visitor {
  variable?(variable: VariableDeclaration, holder: Holder, place: Place): void;
  /** After its operands. `alone` is true for a whole statement, whose value nothing uses. */
  expression?(expression: Expression, alone: boolean, place: Place): void;
  /** A value that arrives by `return`, a member initializer or a range-for. */
  handover?(to: Holder, value: Expression, place: Place): void;
  endOfFunction?(name: string): void;
}

export function bareName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** Besides its parameters, a function has a result, and the data that it writes to the display. */
export function parameterOf(callee: string, position: number | 'result' | 'writes'): Holder {
  return `${callee}#${position}`;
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

class Walk implements Place {
  within = '';
  private readonly scopes: Map<string, Holder>[] = [];

  constructor(
    readonly item: TopLevel,
    private readonly visitor: Visitor,
  ) {}

  resolve(name: string): Holder {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name) ?? bareName(name);
  }

  declarations(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      if ('type' in declaration && declaration.type.kind === 'record')
        this.declarations(declaration.type.members ?? []);
      if (declaration.kind === 'variable') this.variable(declaration);
      else if (declaration.kind === 'namespace') this.declarations(declaration.declarations);
      else if (declaration.kind === 'template') this.declarations([declaration.declaration]);
      else if (declaration.kind === 'function' && declaration.body) {
        const outer = this.within;
        this.within = bareName(declaration.name);
        this.body(declaration.type.parameters, () => {
          for (const { name, arguments: values } of declaration.memberInitializers) {
            for (const value of values) this.visitor.handover?.(name, value, this);
          }
          this.statement(declaration.body);
        });
        this.visitor.endOfFunction?.(this.within);
        this.within = outer;
      }
    }
  }

  private variable(variable: VariableDeclaration): void {
    if (variable.storage !== 'extern') this.scopes.at(-1)?.set(variable.name, variable);
    if (variable.initializer) this.expression(variable.initializer);
    this.visitor.variable?.(variable, this.resolve(variable.name), this);
  }

  private body(parameters: readonly Parameter[], visit: () => void, owner = this.within): void {
    this.scopes.push(new Map(parameters.map(({ name = '' }, position) => [name, parameterOf(owner, position)])));
    visit();
    this.scopes.pop();
  }

  private expression(expression: Expression | undefined, alone = false): void {
    if (!expression) return;
    const isSequence =
      expression.kind === 'conditional' || (expression.kind === 'binary' && expression.operator === ',');
    for (const operand of operandsOf(expression)) this.expression(operand, alone && isSequence);
    if (expression.kind === 'statements') this.statements(expression.body);
    if (expression.kind === 'lambda') this.body(expression.type.parameters, () => this.statement(expression.body), '');
    this.visitor.expression?.(expression, alone, this);
  }

  private statements(statements: readonly (Statement | undefined)[]): void {
    this.body([], () => statements.forEach((statement) => this.statement(statement)));
  }

  private statement(statement: Statement | undefined): void {
    switch (statement?.kind) {
      case 'expression':
        return this.expression(statement.expression, true);
      case 'declarations':
        return this.declarations(statement.declarations);
      case 'block':
      case 'switch':
        return this.statements(statement.body);
      case 'if':
        this.expression(statement.condition);
        return this.statements([statement.then, statement.otherwise]);
      case 'while':
      case 'do':
        this.expression(statement.condition);
        return this.statement(statement.body);
      case 'for':
        return this.body([], () => {
          this.statement(statement.start);
          this.statement(statement.body);
          this.expression(statement.next, true);
        });
      case 'range-for':
        return this.body([], () => {
          this.visitor.handover?.(statement.range, statement.range, this);
          this.scopes.at(-1)!.set(statement.name, statement.range);
          this.statement(statement.body);
        });
      case 'return':
        this.expression(statement.value, true);
        if (statement.value) this.visitor.handover?.(parameterOf(this.within, 'result'), statement.value, this);
    }
  }
}

export function walk(items: readonly TopLevel[], visitor: Visitor): void {
  for (const item of items) new Walk(item, visitor).declarations(item.declarations);
}
