/**
 * The values that an expression may have, by the program's text alone: through macros, constants, arrays, structs and
 * parameters. It ignores the order of statements, and takes members of one name for the same.
 */
import type { Board } from '../../../board/board';
import type { PortRegister } from '../../../board/register-map';
import type { Expression, TypeName, VariableDeclaration } from '../../../c/ast';
import { inBlock } from '../../../targets/arm/gpio-blocks';
import { wordSet } from '../../../text/words';
import { calleeOf, indexOf, isLocal, type Of, parameterIndex, type Part } from './body-index';
import { type Caller, calleesOf, callersOf } from './callers';
import { classNameOf, type Declared, type Home, type Outline, plainName, type Routine } from './outline';
import {
  alsoNamed,
  combinations,
  exactly,
  given,
  isNumber,
  MOST_POSSIBLE,
  operate,
  type Possible,
  UNKNOWN,
  NOTHING_KNOWN,
  type Values,
} from './possible';
import { counterValues, enumeratorValues } from './counted';
import type { Vendor } from './vendor';
import { waysTo } from './ways';

const MOST_DEPTH = 60;
const STRUCT = Symbol('struct');
export const MASK_MAKERS = wordSet('_BV BV bit BIT');
const PASSING_ON = wordSet(`pgm_read_byte pgm_read_byte_near pgm_read_word digitalPinToInterrupt byte int uint8_t
  uint16_t gpio_num_t PinName`);

/** The way to a register of a vendor's, as in `PORTBbits.RB0`. */
function pathOf(node: Expression): string | undefined {
  if (node.kind === 'name') return node.name;
  const object = node.kind === 'member' ? pathOf(node.object) : undefined;
  return node.kind === 'member' && object ? `${object}${node.arrow ? '->' : '.'}${node.name}` : undefined;
}

function atRegister(register: PortRegister | undefined): Values {
  return register ? [{ ...UNKNOWN, register }] : NOTHING_KNOWN;
}

export class Evaluator {
  private readonly known = new Map<object | string, Values>();
  private readonly callers = new Map<Routine, Caller[]>();
  private depth = 0;

  constructor(
    readonly outline: Outline,
    readonly vendor: Vendor,
    readonly board: Board,
  ) {}

  valuesOf(node: Expression, home: Home): Values {
    return this.once(node, () => alsoNamed(this.evaluate(node, home), home.top.macrosOf?.(node) ?? []));
  }

  callersOf(routine: Routine): Caller[] {
    if (!this.callers.has(routine)) this.callers.set(routine, callersOf(this.outline, routine));
    return this.callers.get(routine)!;
  }

  /** What depends on itself is not known. */
  private once(key: object | string, find: () => Values): Values {
    const known = this.known.get(key);
    if (known || this.depth >= MOST_DEPTH) return known ?? NOTHING_KNOWN;
    this.known.set(key, NOTHING_KNOWN);
    this.depth++;
    const found = find();
    this.depth--;
    const told = found.filter((each) => isNumber(each) || each.list || each.register).slice(0, MOST_POSSIBLE);
    const values = told.length < found.length || told.length === 0 ? [...told, UNKNOWN] : told;
    this.known.set(key, values);
    return values;
  }

  private evaluate(node: Expression, home: Home): Values {
    const of = (inner: Expression): Values => this.valuesOf(inner, home);
    switch (node.kind) {
      case 'integer':
        return [exactly(Number(node.value))];
      case 'name':
        return this.ofName(node, home);
      case 'cast':
        return of(node.operand);
      case 'unary':
        return of(node.operand).map((each) => this.afterUnary(node.operator, each));
      case 'binary':
        return combinations([of(node.left), of(node.right)]).map(([left, right]) =>
          operate(node.operator, left, right),
        );
      case 'conditional':
        return [...of(node.then), ...of(node.otherwise)];
      case 'list':
        return [{ ...UNKNOWN, list: { node, home } }];
      case 'index':
        return combinations([of(node.array), of(node.index)]).flatMap(([array, index]) =>
          given(this.elementsOf(array, index.value, pathOf(node.index) ?? node), index.choices),
        );
      case 'member':
        return this.ofMember(node, home);
      case 'call':
        return this.ofCall(node, home);
      default:
        return NOTHING_KNOWN;
    }
  }

  private afterUnary(operator: string, operand: Possible): Possible {
    const { value, choices } = operand;
    if (operator === '*' && isNumber(operand)) return { ...UNKNOWN, choices, register: this.registerAt(value) };
    if (!isNumber(operand) || operator === '&' || operator === '+') return operand;
    return operator === '!' ? UNKNOWN : { value: operator === '~' ? ~value : -value, names: [], choices };
  }

  private registerAt(address: number): PortRegister | undefined {
    return this.board.target.family.portRegisterAt?.(address, []);
  }

  private ofName(node: Of<'name'>, home: Home): Values {
    const { outline, vendor } = this;
    const name = plainName(node.name);
    const element = this.ofRangeElement(name, node, home);
    if (element) return element;
    const local = indexOf(home).localAt(name, node);
    if (local) return counterValues(this, name, node, home) ?? this.ofVariable({ node: local, home });
    const parameter = parameterIndex(home, name);
    if (parameter >= 0) return this.ofParameter(home as Routine, parameter);
    if (outline.fieldsOf(home.owner, home).some((field) => field.node.name === name)) return this.ofField(name, home);
    const enumerator = outline.enumerator(name, home);
    if (enumerator) return alsoNamed(enumeratorValues(this, enumerator), [name]);
    const global = outline.variable(name, home);
    if (global?.node.alias) return alsoNamed(this.ofAlias(global), [name]);
    if (global) return counterValues(this, name, node, home) ?? this.ofVariable(global);
    const register = vendor.registerNamed(name);
    if (register) return atRegister(register);
    const constant = vendor.constantOf(node);
    if (constant !== undefined) return [exactly(constant, [name])];
    return home.owner === undefined ? NOTHING_KNOWN : this.ofField(name, home);
  }

  /** `sbit` and `sfr`. An 8051 gives each bit an address of its own. */
  ofAlias({ node: { name, alias }, home }: Declared): Values {
    const { width, target } = alias!;
    const own = this.vendor.registerNamed(name);
    if (width === 'byte' && own) return atRegister(own);
    const [whole, bit] = target.kind === 'binary' && target.operator === '^' ? [target.left, target.right] : [target];
    const [{ value, register }] = this.valuesOf(whole, home);
    if (width === 'byte' || (register && !bit)) return atRegister(register ?? this.registerAt(value));
    const port = register ?? this.registerAt(value & ~7);
    return atRegister(port && { ...port, bit: bit ? this.valuesOf(bit, home)[0].value : value & 7 });
  }

  private ofRangeElement(name: string, node: Part, home: Home): Values | undefined {
    const loop = indexOf(home)
      .around(node)
      .find((each) => each.kind === 'range-for' && each.name === name);
    if (loop?.kind !== 'range-for') return undefined;
    return this.valuesOf(loop.range, home).flatMap((array) => this.elementsOf(array, NaN, loop));
  }

  ofVariable({ node, home }: Declared): Values {
    return this.once(node, () => {
      const name = plainName(node.name);
      const others = (): Home[] => this.outline.using(name).filter((user) => !isLocal(user, name));
      const stored = node.constant ? [] : this.storedIn(name, home.routine ? [home] : others());
      const values = [...this.firstValues(node, home), ...stored];
      if (node.type.kind === 'array' || values.includes(UNKNOWN)) return values;
      // A local copy of something that has a name is no name for it.
      return values.flatMap((each) => (home.routine && each.names.length > 0 ? each : alsoNamed([each], [name])));
    });
  }

  private firstValues({ initializer, type }: VariableDeclaration, home: Home): Values {
    if (!initializer) return [];
    const isScalar = type.kind === 'named' && this.outline.fieldsOf(classNameOf(type), home).length === 0;
    if (initializer.kind === 'list' && isScalar && initializer.items.length === 1)
      return this.valuesOf(initializer.items[0].value, home);
    return this.valuesOf(initializer, home).map((each) => typed(each, type));
  }

  private storedIn(name: string, homes: readonly Home[]): Values {
    return homes.flatMap((home) =>
      (indexOf(home).stores.get(name) ?? []).flatMap((store) =>
        store.kind === 'assign' && store.operator === '=' ? this.storedBy(store, home) : NOTHING_KNOWN,
      ),
    );
  }

  /** The members that are put into one struct belong together. */
  private storedBy(store: Of<'assign'>, home: Home): Values {
    const values = waysTo(this, store, home).flatMap((way) => given(this.valuesOf(store.value, home), way));
    const object = store.target.kind === 'member' ? store.target.object : undefined;
    if (object?.kind === 'name' && this.outline.variable(object.name, home))
      return given(values, [[STRUCT, object.name]]).map((each) => withLesserName(each, object.name));
    if (object?.kind !== 'index') return values;
    return this.valuesOf(object.index, home).flatMap(({ value, names, choices }) =>
      given(values, Number.isNaN(value) ? [] : [...choices, [pathOf(object.array), value]]).map((each) =>
        withLesserName(each, names.at(-1)),
      ),
    );
  }

  private ofParameter(routine: Routine, index: number): Values {
    return this.once(routine.routine.type.parameters[index], () =>
      this.callersOf(routine).flatMap(({ node, args, home, objectName }) => {
        const values = index < args.length ? given(this.valuesOf(args[index], home), [[routine, node]]) : [];
        return values.map((each) => withLesserName(each, objectName));
      }),
    );
  }

  /** With an index that is not known, all of them. An array that is filled by assignments stands for its elements. */
  elementsOf(array: Possible, index: number, subject: unknown): Values {
    if (!array.list) return [array];
    const { node, home, type } = array.list;
    const elementType = type?.kind === 'array' ? type.of : undefined;
    return node.items.flatMap(({ designators: [designator], value }, place) => {
      const at = typeof designator === 'object' ? this.valuesOf(designator, home)[0].value : place;
      if (at !== index && !Number.isNaN(index)) return [];
      const elements = this.valuesOf(value, home).map((each) => typed(each, elementType));
      return at === index ? elements : given(elements, [[subject, at]]);
    });
  }

  private ofMember(node: Of<'member'>, home: Home): Values {
    const { vendor, board } = this;
    const register = vendor.registerNamed(pathOf(node) ?? '');
    if (register) return atRegister(register);
    const objects = this.valuesOf(node.object, home);
    const role = vendor.roleOfMember(node.name);
    const found = objects.flatMap((object) => {
      const port = role && isNumber(object) ? inBlock(board, [object.value, 0])?.port.name : undefined;
      if (port !== undefined) return { ...UNKNOWN, choices: object.choices, register: { port, role: role! } };
      const bit = /^(?:[BFb]|bit)?(\d\d?)$/.exec(node.name)?.[1];
      if (object.register && bit) return { ...object, names: [], register: { ...object.register, bit: Number(bit) } };
      return given(this.memberOf(object, node.name), object.choices);
    });
    if (found.length > 0) return found;
    const shared = this.outline.variable(node.name, home);
    if (shared && (shared.home.owner !== undefined || shared.node.name !== node.name)) return this.ofVariable(shared);
    return this.ofField(node.name, { ...home, owner: undefined });
  }

  private memberOf({ list, names }: Possible, name: string): Values {
    if (!list) return [];
    const { node, home, type } = list;
    const own = type?.kind === 'record' ? type.members?.filter((member) => member.kind === 'variable') : undefined;
    const fields = own ?? this.outline.fieldsOf(type && classNameOf(type), home).map((field) => field.node);
    const at = fields.findIndex((field) => field.name === name);
    const item = node.items.find(({ designators }, place) => (designators[0] ?? fields[place]?.name) === name);
    const values = item ? this.valuesOf(item.value, home) : [];
    return values.map((each) => withLesserName(typed(each, fields[at]?.type), names[0]));
  }

  /** All that is put into members of that name: by the methods of the class, or else by anyone. */
  private ofField(name: string, home: Home): Values {
    return this.once(`${home.owner}.${name}`, () => {
      const users = this.outline.using(name);
      const methods = users.filter(({ owner }) => owner === home.owner);
      const valuesBy = (routines: readonly Routine[]): Values => [
        ...this.storedIn(name, routines),
        ...routines.flatMap((routine) =>
          routine.routine.memberInitializers.flatMap((each) =>
            each.name === name && each.arguments[0] ? this.valuesOf(each.arguments[0], routine) : [],
          ),
        ),
      ];
      const field = this.outline.fieldsOf(home.owner, home).find(({ node }) => node.name === name);
      const first = field ? this.firstValues(field.node, field.home) : [];
      const stored = home.owner === undefined ? [] : valuesBy(methods);
      const own = stored.length > 0 ? [...first, ...stored] : alsoNamed(first, [name]);
      return own.length > 0 ? own : valuesBy(users);
    });
  }

  private ofCall(node: Of<'call'>, home: Home): Values {
    const callees = calleesOf(this.outline, { node, home });
    const name = calleeOf(node);
    if (callees.length === 0 && node.arguments.length === 1 && (MASK_MAKERS.has(name) || PASSING_ON.has(name))) {
      const values = this.valuesOf(node.arguments[0], home);
      return PASSING_ON.has(name) ? values : values.map((bit) => operate('<<', exactly(1), bit));
    }
    return callees.flatMap((callee) =>
      indexOf(callee).results.flatMap((result) =>
        waysTo(this, result, callee).flatMap((way) =>
          given(given(this.valuesOf(result, callee), way), [[callee, node]]),
        ),
      ),
    );
  }
}

function typed(value: Possible, type: TypeName | undefined): Possible {
  return value.list && !value.list.type ? { ...value, list: { ...value.list, type } } : value;
}

/** The name of an object also names its pin, but one that the pin has of its own is better. */
function withLesserName(value: Possible, name: string | undefined): Possible {
  return name === undefined ? value : { ...value, names: [name, ...value.names] };
}
