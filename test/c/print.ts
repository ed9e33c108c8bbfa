/** A syntax tree as text, with every grouping spelled out. */
import type { Declaration, Expression, Statement, TemplateArgument, TranslationUnit, TypeName } from '../../src/c/ast';

const list = <Item>(items: Item[], print: (item: Item) => string, separator = ', ') => items.map(print).join(separator);
const maybe = <Item>(before: string, item: Item | undefined, print: (item: Item) => string) =>
  item === undefined ? '' : before + print(item);
const argument = (it: TemplateArgument) => ('type' in it ? `type ${type(it.type)}` : expression(it.value));
const template = (all?: TemplateArgument[]) => (all ? `<${list(all, argument)}>` : '');

function type(it: TypeName): string {
  switch (it.kind) {
    case 'named':
      return it.name + template(it.templateArguments);
    case 'pointer':
      return `*${type(it.to)}`;
    case 'reference':
      return `&${type(it.to)}`;
    case 'array':
      return `[${maybe('', it.length, expression)}]${type(it.of)}`;
    case 'typeof':
      return `typeof(${expression(it.expression)})`;
    case 'function': {
      const parameters = it.parameters.map(
        (one) => `${one.name ?? '_'}: ${type(one.type)}${maybe(' = ', one.defaultValue, expression)}`,
      );
      return `(${[...parameters, ...(it.variadic ? ['...'] : [])].join(', ')}) ${type(it.returns)}`;
    }
    case 'enum':
      return `enum ${it.name ?? '_'}${maybe(' : ', it.underlying, type)}${maybe(' ', it.members, (all) => `{${list(all, (one) => one.name + maybe(' = ', one.value, expression))}}`)}`;
    case 'record':
      return `${it.union ? 'union' : 'struct'} ${it.name ?? '_'}${list(it.bases, (base) => ` : ${type(base)}`, '')}${maybe(' ', it.members, (all) => `{${list(all, declaration, '; ')}}`)}`;
  }
}

function expression(it: Expression): string {
  switch (it.kind) {
    case 'integer':
    case 'float':
      return String(it.value);
    case 'character':
      return `'${String.fromCharCode(...it.bytes.map(({ value }) => value))}'`;
    case 'string':
      return `"${String.fromCharCode(...it.bytes.map(({ value }) => value))}"`;
    case 'name':
      return it.name + template(it.templateArguments);
    case 'unary':
      return `(${it.operator}${expression(it.operand)})`;
    case 'update':
      return it.prefix ? `(${it.operator}${expression(it.operand)})` : `(${expression(it.operand)}${it.operator})`;
    case 'binary':
      return `(${expression(it.left)} ${it.operator} ${expression(it.right)})`;
    case 'assign':
      return `(${expression(it.target)} ${it.operator} ${expression(it.value)})`;
    case 'conditional':
      return `(${expression(it.condition)} ? ${expression(it.then)} : ${expression(it.otherwise)})`;
    case 'call':
      return `${expression(it.callee)}(${list(it.arguments, expression)})`;
    case 'index':
      return `${expression(it.array)}[${expression(it.index)}]`;
    case 'member':
      return `${expression(it.object)}${it.arrow ? '->' : '.'}${it.name}`;
    case 'cast':
      return `(${expression(it.operand)} as ${type(it.type)})`;
    case 'sizeof':
      return `sizeof(${argument(it.of)})`;
    case 'list':
      return `{${list(it.items, ({ designators, value }) => list(designators, (one) => `${typeof one === 'string' ? one : expression(one)}: `, '') + expression(value))}}`;
    case 'new':
      return `new ${type(it.type)}(${list(it.arguments, expression)})`;
    case 'delete':
      return `delete ${expression(it.operand)}`;
    case 'lambda':
      return `lambda${type(it.type)} ${statement(it.body)}`;
    case 'statements':
      return `({${list(it.body, statement, '; ')}})`;
    case 'unreadable':
      return '?';
  }
}

export function statement(it: Statement): string {
  switch (it.kind) {
    case 'expression':
      return expression(it.expression);
    case 'declarations':
      return list(it.declarations, declaration, '; ');
    case 'block':
      return `{${list(it.body, statement, '; ')}}`;
    case 'if':
      return `if ${expression(it.condition)} ${statement(it.then)}${maybe(' else ', it.otherwise, statement)}`;
    case 'while':
      return `while ${expression(it.condition)} ${statement(it.body)}`;
    case 'do':
      return `do ${statement(it.body)} while ${expression(it.condition)}`;
    case 'for':
      return `for (${maybe('', it.start, statement)};${maybe(' ', it.condition, expression)};${maybe(' ', it.next, expression)}) ${statement(it.body)}`;
    case 'range-for':
      return `for ${it.name}: ${type(it.type)} in ${expression(it.range)} ${statement(it.body)}`;
    case 'switch':
      return `switch ${expression(it.value)} {${list(it.body, statement, '; ')}}`;
    case 'case':
      return `case${maybe(' ', it.value, expression)}${maybe(' to ', it.last, expression)}`;
    case 'label':
    case 'goto':
      return `${it.kind} ${it.name}`;
    case 'return':
      return `return${maybe(' ', it.value, expression)}`;
    case 'assembly':
      return `asm<${it.text}>`;
    case 'unreadable':
      return '?';
    default:
      return it.kind;
  }
}

function declaration(it: Declaration): string {
  switch (it.kind) {
    case 'variable':
      return [
        `${maybe('', it.storage, (word) => `${word} `)}${it.constant ? 'const ' : ''}${it.volatile ? 'volatile ' : ''}${it.name}: ${type(it.type)}`,
        maybe(' bits ', it.bitWidth, expression),
        maybe(' = ', it.initializer, expression),
        maybe(' with ', it.constructorArguments, (all) => list(all, expression)),
        maybe(' is ', it.alias, ({ width, target }) => `${width} ${expression(target)}`),
      ].join('');
    case 'function':
      return [
        `${it.static ? 'static ' : ''}${it.virtual ? 'virtual ' : ''}${it.name}${type(it.type)}`,
        maybe(' interrupt', it.interrupt, (vector) => `<${vector}>`),
        list(it.memberInitializers, (one) => ` ${one.name}(${list(one.arguments, expression)})`, ''),
        maybe(' ', it.body, statement),
      ].join('');
    case 'typedef':
      return `type ${it.name} = ${type(it.type)}`;
    case 'type':
      return type(it.type);
    case 'template':
      return `<${list(it.parameters, (one) => one.name + maybe(': ', one.type, type) + maybe(' = ', one.defaultValue, argument))}> ${declaration(it.declaration)}`;
    case 'namespace':
      return `namespace ${it.name} {${list(it.declarations, declaration, '; ')}}`;
    case 'using':
      return `using ${it.name}`;
    case 'unreadable':
      return '?';
  }
}

export function printUnit(unit: TranslationUnit) {
  return list(
    unit.items.flatMap((item) => item.declarations),
    declaration,
    '; ',
  );
}
