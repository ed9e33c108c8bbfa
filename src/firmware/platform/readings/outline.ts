/** The program's functions and named values by their bare names, whether or not a run has come to them. */
import type { Declaration, Expression, FunctionDeclaration, Statement, TopLevel, TypeName } from '../../../c/ast';
import type { Program } from '../../language/program';
import { summaryOf, walk } from '../../language/syntax';

export interface OwnFunction {
  /** Without its class or namespace. */
  name: string;
  declaration: FunctionDeclaration;
  body: Statement;
  top: TopLevel;
}

/** What a name starts as. An enumerator is `offset` above the last one that has a value written. */
export interface Definition {
  initializer: Expression | undefined;
  top: TopLevel;
  type?: TypeName;
  offset?: number;
  isConstant: boolean;
}

export class Outline {
  readonly functions: OwnFunction[] = [];
  readonly values = new Map<string, Definition>();
  readonly classes = new Set<string>();
  /** For each name of a struct's member: its place among the members. */
  readonly memberIndexes = new Map<string, number>();
  private assigned: Set<string> | undefined;

  constructor(tops: readonly TopLevel[]) {
    for (const top of tops) for (const declaration of top.declarations) this.add(declaration, top);
  }

  functionNamed(name: string): OwnFunction | undefined {
    return this.functions.find((each) => each.name === name);
  }

  /** The function that a node stands in. */
  around(top: TopLevel, { from }: { from: number }): OwnFunction | undefined {
    return this.functions.find((each) => each.top === top && each.body.from <= from && from < each.body.to);
  }

  functionsWith(isWanted: (node: Expression) => boolean): OwnFunction[] {
    return this.functions.filter(({ body }) => {
      let isFound = false;
      walk(body, (node) => (isFound ||= isWanted(node as Expression)));
      return isFound;
    });
  }

  /** Whether it is a constant, or a global that keeps its first value. */
  isFixed(name: string): boolean {
    const definition = this.values.get(name);
    if (!definition || definition.isConstant) return definition !== undefined;
    this.assigned ??= new Set(this.functions.flatMap(({ body }) => [...summaryOf(body).assigned]));
    return !this.assigned.has(name);
  }

  private add(declaration: Declaration, top: TopLevel): void {
    switch (declaration.kind) {
      case 'function': {
        const { name, body } = declaration;
        if (body) this.functions.push({ name: bareName(name), declaration, body, top });
        return;
      }
      case 'variable': {
        const { name, initializer, type, constant: isConstant } = declaration;
        if (initializer) this.values.set(bareName(name), { initializer, top, type, isConstant });
        return this.addType(type, top);
      }
      case 'typedef':
      case 'type':
        return this.addType(declaration.type, top);
      case 'template':
        return this.add(declaration.declaration, top);
      case 'namespace':
        for (const each of declaration.declarations) this.add(each, top);
    }
  }

  private addType(type: TypeName, top: TopLevel): void {
    if (type.kind === 'array') return this.addType(type.of, top);
    if (type.kind === 'record') {
      const members = type.members ?? [];
      this.classes.add(type.name ?? '');
      for (const member of members) this.add(member, top);
      const fields = members.filter((member) => member.kind === 'variable');
      fields.forEach(({ name }, index) => this.memberIndexes.set(name, index));
    }
    if (type.kind !== 'enum') return;
    let [initializer, offset]: [Expression | undefined, number] = [undefined, 0];
    for (const { name, value } of type.members ?? []) {
      if (value) [initializer, offset] = [value, 0];
      this.values.set(name, { initializer, top, offset: offset++, isConstant: true });
    }
  }
}

function newOutline({ tops }: Program): Outline {
  return new Outline(tops);
}

export function outlineOf(program: Program): Outline {
  return program.untilEdit(newOutline);
}

export function bareName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** The name of a variable, a member, the array that an element is of, or the function that is called. */
export function nameIn(node: Expression): string | undefined {
  if (node.kind === 'index') return nameIn(node.array);
  if (node.kind === 'call') return nameIn(node.callee);
  if (node.kind === 'unary' && (node.operator === '*' || node.operator === '&')) return nameIn(node.operand);
  return node.kind === 'name' || node.kind === 'member' ? bareName(node.name) : undefined;
}

export function isCalledIn({ body }: OwnFunction, name: string): boolean {
  for (const call of summaryOf(body).calls) {
    if (call.endsWith(name) && (call === name || '.:'.includes(call[call.length - name.length - 1]))) return true;
  }
  return false;
}
