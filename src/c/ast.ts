/**
 * The syntax tree that constants, arrays and the interpreter read. It is plain data with no file offsets, so the tree
 * of an unchanged declaration is reused from one edit to the next; `TopLevel.spanOf` places a node.
 */
import type { Problem, SourceFile, Span } from '../text/source';

/** Preprocessed tokens, counted from the start of the top-level declaration; `to` is exclusive. */
export interface Node {
  from: number;
  to: number;
}

export interface WrittenName {
  /** Without template arguments. */
  name: string;
  /** Those of its last part. */
  templateArguments?: TemplateArgument[];
  /** The `A<int>` of `A<int>::b`. */
  instance?: { name: string; templateArguments: TemplateArgument[] };
}

export type TypeName =
  /** Built-in types have one spelling: `unsigned char`, `short`, `unsigned int`, `long long`, `auto`. Others read `A::B`. */
  | ({ kind: 'named' } & WrittenName)
  | { kind: 'pointer'; to: TypeName; memberOf?: string }
  | { kind: 'reference'; to: TypeName; isRvalue?: boolean }
  | { kind: 'array'; of: TypeName; length?: Expression }
  | FunctionTypeName
  | RecordTypeName
  | EnumTypeName
  | { kind: 'typeof'; expression: Expression };

/** A lone name comes as a type; it may turn out to be a constant. */
export type TemplateArgument = ({ type: TypeName } | { value: Expression }) & Pattern;

export interface Pattern {
  /** `...` follows it, so it stands once for each element of a parameter pack. */
  expands?: boolean;
}

export interface FunctionTypeName {
  kind: 'function';
  returns: TypeName;
  /** Empty for `(void)`. */
  parameters: Parameter[];
  variadic: boolean;
}

export interface Parameter extends Pattern {
  name?: string;
  type: TypeName;
  defaultValue?: Expression;
}

/** The declarators of one declaration share this object. Without `members` it only refers to its name. */
export interface RecordTypeName {
  kind: 'record';
  union: boolean;
  name?: string;
  bases: TypeName[];
  /** The arguments after the name of a template's specialisation. */
  specialises?: TemplateArgument[];
  /** The most that a member is aligned to, by `packed` or `#pragma pack`. */
  packing?: number;
  members?: Declaration[];
}

export interface EnumTypeName {
  kind: 'enum';
  name?: string;
  scoped: boolean;
  underlying?: TypeName;
  members?: { name: string; value?: Expression }[];
}

/** One byte of a string or character literal, and the text that gave it. */
export interface LiteralByte {
  value: number;
  /** The character as typed, on each of its bytes. A numeric escape has none; `\\` and `\n` have theirs. */
  character?: string;
  /** The literal's token, and where the character or escape stands in that token's text. */
  token: number;
  offset: number;
  length: number;
}

export type Expression = Node &
  Pattern &
  (
    | { kind: 'integer'; value: bigint; decimal: boolean; unsigned: boolean; longs: 0 | 1 | 2 }
    | { kind: 'float'; value: number; single: boolean }
    | { kind: 'character'; bytes: LiteralByte[] }
    /** Adjacent literals are joined. The final NUL is not among the bytes. */
    | { kind: 'string'; bytes: LiteralByte[] }
    /** Also `true`, `false`, `nullptr`, `NULL`, `this`, `A::b`, `::b`, `sizeof...pack`, and the `...` of a fold. */
    | ({ kind: 'name' } & WrittenName)
    | { kind: 'unary'; operator: '-' | '+' | '!' | '~' | '*' | '&'; operand: Expression }
    | { kind: 'update'; operator: '++' | '--'; prefix: boolean; operand: Expression }
    /** Also `,`, `&&`, `||` and `.*`. `and`, `or` and the like come as their symbols. */
    | { kind: 'binary'; operator: string; left: Expression; right: Expression }
    /** `operator` is `=`, `+=` and so on. */
    | { kind: 'assign'; operator: string; target: Expression; value: Expression }
    /** In GNU's `a ?: b`, `then` is the very node of the condition. */
    | { kind: 'conditional'; condition: Expression; then: Expression; otherwise: Expression }
    /** Also `byte(0)` and `String(x)`, whose callee is a name. */
    | { kind: 'call'; callee: Expression; arguments: Expression[] }
    | { kind: 'index'; array: Expression; index: Expression }
    | { kind: 'member'; object: Expression; name: string; arrow: boolean; templateArguments?: TemplateArgument[] }
    /** Also `static_cast` and its kin, and `(T){...}` and `T{...}`, whose operand is a list. */
    | { kind: 'cast'; type: TypeName; operand: Expression; isDynamic?: boolean }
    | { kind: 'sizeof'; of: TemplateArgument }
    | { kind: 'list'; items: ListItem[] }
    | { kind: 'new'; type: TypeName; arguments: Expression[]; place?: Expression }
    | { kind: 'delete'; operand: Expression }
    /** Each capture as written, without spaces: `=`, `&`, `count`, `&count`. */
    | {
        kind: 'lambda';
        captures: string[];
        /** The values of those that are written as `name = value`. */
        initializers?: { name: string; value: Expression }[];
        isMutable?: boolean;
        type: FunctionTypeName;
        body: Statement;
      }
    /** GNU `({ ... })`. */
    | { kind: 'statements'; body: Statement[] }
    | { kind: 'unreadable'; reason: string }
  );

export interface ListItem {
  /** `.field` and `[index]`, outermost first. */
  designators: (string | Expression)[];
  value: Expression;
}

export type Statement = Node &
  (
    | { kind: 'expression'; expression: Expression }
    | { kind: 'declarations'; declarations: Declaration[] }
    /** Also the empty statement. */
    | { kind: 'block'; body: Statement[] }
    /** A declaration in a condition comes as a block around the statement. */
    | { kind: 'if'; condition: Expression; then: Statement; otherwise?: Statement; isConstexpr?: boolean }
    | { kind: 'while'; condition: Expression; body: Statement }
    | { kind: 'do'; body: Statement; condition: Expression }
    | { kind: 'for'; start?: Statement; condition?: Expression; next?: Expression; body: Statement }
    | { kind: 'range-for'; name: string; type: TypeName; range: Expression; body: Statement }
    /** `case` and `label` are marks in a flat list: the statements that they lead to follow as siblings. */
    | { kind: 'switch'; value: Expression; body: Statement[] }
    /** No value is `default`; `last` ends a GNU range. */
    | { kind: 'case'; value?: Expression; last?: Expression }
    | { kind: 'label'; name: string }
    | { kind: 'goto'; name: string }
    | { kind: 'break' }
    | { kind: 'continue' }
    | { kind: 'return'; value?: Expression }
    /** Inline assembly in any dialect, as its text. */
    | { kind: 'assembly'; text: string }
    | { kind: 'unreadable'; reason: string }
  );

export interface VariableDeclaration extends Node {
  kind: 'variable';
  /** Empty for an unnamed bit field or an anonymous member. May read `Class::member`, or `[a,b]` for a structured binding. */
  name: string;
  nameToken: number;
  type: TypeName;
  storage?: 'static' | 'extern';
  /** `const` or `constexpr` on the variable itself or, for an array, on its elements. */
  constant: boolean;
  volatile: boolean;
  /** After `=`, or in braces. */
  initializer?: Expression;
  /** `Type name(arguments)`. */
  constructorArguments?: Expression[];
  bitWidth?: Expression;
  /**
   * Another name for hardware. `sbit rs = P1^0` and `sbit rs at RC2_bit` give `bit` and what follows `=` or `at`;
   * `sfr P1 = 0x90` and `__sfr __at(0x90) P1` give `byte` and the address.
   */
  alias?: { width: 'bit' | 'byte'; target: Expression };
}

export interface FunctionDeclaration extends Node {
  kind: 'function';
  /** As written, without spaces or template arguments: `draw`, `Menu::draw`, `Menu::Menu`, `~Menu`, `operator+=`. */
  name: string;
  nameToken: number;
  /** A conversion operator is named `operator()cast` and returns its type. */
  type: FunctionTypeName;
  static: boolean;
  virtual: boolean;
  /** `ISR(VECTOR)`, `interrupt 1`, `__interrupt()`: the vector as written, or empty. */
  interrupt?: string;
  memberInitializers: { name: string; arguments: Expression[]; isBraced?: boolean }[];
  /** The arguments after the name of a template's specialisation. */
  specialises?: TemplateArgument[];
  /** The `A<T>` of `A<T>::b`. */
  instance?: WrittenName['instance'];
  isLambda?: boolean;
  /** A method that is `const`. */
  isConst?: boolean;
  body?: Statement;
}

export interface TemplateParameter {
  name: string;
  /** Present for a value parameter. */
  type?: TypeName;
  defaultValue?: TemplateArgument;
  isPack?: boolean;
}

/** The contents of `extern "C"` blocks come as ordinary declarations. */
export type Declaration =
  | VariableDeclaration
  | FunctionDeclaration
  | (Node &
      (
        | { kind: 'typedef'; name: string; type: TypeName }
        /** A struct, class, union or enum with no declarator. */
        | { kind: 'type'; type: TypeName }
        | { kind: 'template'; parameters: TemplateParameter[]; declaration: Declaration }
        | { kind: 'namespace'; name: string; declarations: Declaration[] }
        /** `alias` is the new name in `namespace alias = name`. */
        | { kind: 'using'; name: string; namespace: boolean; alias?: string }
        /** A function that is defined in a class and is no member of it. */
        | { kind: 'friend'; declaration: FunctionDeclaration }
        | { kind: 'unreadable'; reason: string }
      ));

export interface TopLevel {
  declarations: Declaration[];
  /** Where the user wrote it: for what a macro produced, the macro's use. */
  spanOf(node: Node): Span;
  /** The character or escape itself, or the macro's use if the literal stands in a macro's body. */
  spanOfByte(byte: LiteralByte): Span;
  /** The program's macros without arguments that all of the node came out of, the innermost first. */
  macrosOf?(node: Node): string[];
}

export interface Comment {
  span: Span;
  /** With its `//` or its `/*` and closing mark. */
  text: string;
}

/** One source file with its includes, or all the tabs of a sketch. */
export interface TranslationUnit {
  path: string;
  items: TopLevel[];
  /** The bodies of the object-like macros defined at the end, such as `F_CPU`. */
  macros: ReadonlyMap<string, string>;
  /** Includes that no file answered, as written: `avr/io.h`. */
  missingIncludes: string[];
  /** `#pragma`, `#use`, `#fuses` and other vendor directives, each as its line without the `#`. */
  directives: string[];
  /** Comments with `@lcd`, outside inactive branches. */
  annotations: Comment[];
  sources: SourceFile[];
  problems: Problem[];
}
