/** A program's functions and globals by their plain names. It knows no types, so what it tells only labels things. */
import type {
  Declaration,
  EnumTypeName,
  Expression,
  FunctionDeclaration,
  TopLevel,
  TranslationUnit,
  TypeName,
  VariableDeclaration,
} from '../../../c/ast';
import { splitName } from '../../../c/types/scope';
import { summaryOf } from '../../language/syntax';

/** Where some syntax stands. */
export interface Home {
  top: TopLevel;
  unit: UnitOutline;
  /** The class of a member. */
  owner?: string;
  routine?: FunctionDeclaration;
}

/** A function that has a body. */
export interface Routine extends Home {
  routine: FunctionDeclaration;
  name: string;
}

export interface Spot<Node = Expression> {
  node: Node;
  home: Home;
}

export type Declared = Spot<VariableDeclaration>;

export interface Enumerator {
  members: NonNullable<EnumTypeName['members']>;
  index: number;
  home: Home;
}

export function plainName(name: string): string {
  return name.includes(':') ? splitName(name)[1] : name;
}

/** The name of the class or struct of a variable, of its elements, or of what it points to. */
export function classNameOf(type: TypeName): string | undefined {
  if (type.kind === 'array') return classNameOf(type.of);
  if (type.kind === 'pointer' || type.kind === 'reference') return classNameOf(type.to);
  return (type.kind === 'named' || type.kind === 'record') && type.name ? plainName(type.name) : undefined;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

class UnitOutline {
  readonly routines: Routine[] = [];
  readonly routinesByName = new Map<string, Routine[]>();
  /** With the static members of classes, and without what is only declared `extern`. */
  readonly variables = new Map<string, Declared>();
  readonly enumerators = new Map<string, Enumerator>();
  /** The data members of each class. */
  readonly fields = new Map<string, Declared[]>();

  constructor({ items }: TranslationUnit) {
    for (const top of items) for (const declaration of top.declarations) this.enter(declaration, { top, unit: this });
  }

  private enter(node: Declaration, home: Home): void {
    if (node.kind === 'namespace') for (const inner of node.declarations) this.enter(inner, home);
    else if (node.kind === 'template') this.enter(node.declaration, home);
    else if (node.kind === 'type') this.enterType(node.type, home);
    else if (node.kind === 'typedef') this.enterType(node.type, home, node.name);
    else if (node.kind === 'function' && node.body) this.enterRoutine(node, home);
    else if (node.kind === 'variable') this.enterVariable(node, home);
  }

  private enterRoutine(node: FunctionDeclaration, home: Home): void {
    const [qualifier, name] = splitName(node.name);
    const routine = { ...home, owner: plainName(qualifier) || home.owner, routine: node, name };
    this.routines.push(routine);
    addTo(this.routinesByName, name, routine);
  }

  private enterVariable(node: VariableDeclaration, home: Home): void {
    this.enterType(node.type, home);
    if (home.owner !== undefined && node.storage !== 'static') addTo(this.fields, home.owner, { node, home });
    else if ((node.storage !== 'extern' && home.owner === undefined) || node.initializer || node.alias)
      this.variables.set(plainName(node.name), { node, home });
  }

  private enterType(type: TypeName, home: Home, alias?: string): void {
    if (type.kind === 'array') return this.enterType(type.of, home);
    if (type.kind === 'enum') {
      const { members = [] } = type;
      members.forEach(({ name }, index) => this.enumerators.set(name, { members, index, home }));
    }
    if (type.kind !== 'record') return;
    const owner = type.name ?? alias ?? '';
    if (!this.fields.has(owner)) for (const member of type.members ?? []) this.enter(member, { ...home, owner });
    if (alias !== undefined && this.fields.has(owner)) this.fields.set(alias, this.fields.get(owner)!);
    // A struct with no name is known by its definition alone.
    this.fields.delete('');
  }
}

const unitOutlines = new WeakMap<TranslationUnit, UnitOutline>();

function outlineOf(unit: TranslationUnit): UnitOutline {
  if (!unitOutlines.has(unit)) unitOutlines.set(unit, new UnitOutline(unit));
  return unitOutlines.get(unit)!;
}

export class Outline {
  readonly routines: Routine[];
  private readonly units: UnitOutline[];
  private readonly users = new Map<string, Routine[]>();

  constructor(units: readonly TranslationUnit[]) {
    this.units = units.map(outlineOf);
    this.routines = this.units.flatMap(({ routines }) => routines);
  }

  get variables(): Declared[] {
    return this.units.flatMap(({ variables }) => [...variables.values()]);
  }

  variable(name: string, home: Home): Declared | undefined {
    return this.find(home, ({ variables }) => variables.get(name));
  }

  enumerator(name: string, { unit }: Home): Enumerator | undefined {
    return unit.enumerators.get(name);
  }

  fieldsOf(className: string | undefined, home: Home): Declared[] {
    return (className !== undefined && this.find(home, ({ fields }) => fields.get(className))) || [];
  }

  routinesNamed(name: string): Routine[] {
    return this.units.flatMap(({ routinesByName }) => routinesByName.get(name) ?? []);
  }

  /** The functions that have the name in them, as that of a variable, a function, a member or a type. */
  using(name: string): Routine[] {
    let users = this.users.get(name);
    if (!users) {
      const spellings = [name, ...this.routinesNamed(name).flatMap(({ owner }) => (owner ? `${owner}::${name}` : []))];
      users = this.routines.filter(({ routine }) => {
        const { mentions, otherNames } = summaryOf(routine.body!);
        return (
          spellings.some((each) => mentions.has(each)) || otherNames.has(name) || routine.memberInitializers.length > 0
        );
      });
      this.users.set(name, users);
    }
    return users;
  }

  private find<Found>({ unit: own }: Home, pick: (unit: UnitOutline) => Found | undefined): Found | undefined {
    for (const unit of [own, ...this.units]) {
      const found = pick(unit);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
