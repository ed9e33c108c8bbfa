/** A program as it is before it runs: its types, and the values that its text alone gives. */
import { LIMITS, LimitError } from '../../text/limits';
import type { Expression, Node, TranslationUnit } from '../ast';
import { isLimit } from '../limit';
import type { Constant } from '../types/constant';
import type { DataModel } from '../types/data-model';
import { Declarations, type Site, Unsupported } from '../types/declarations';
import { declareUnit, type PlacedDeclaration } from '../types/declare';
import { homeOfDefinition } from '../types/lookup';
import type { DeclaredVariable, Home, Operand } from '../types/scope';
import type { Type } from '../types/types';
import { evaluate, wholeNumberOf } from './evaluate';
import { typeOfExpression } from './expression-types';
import { ifConstant, NotConstant } from './faults';
import type { StoredObject } from './objects';

export interface ConstantSite extends Site {
  program: ConstantReader;
}

/** An argument of a template or of a call that is being evaluated. */
export interface Argument extends Operand {
  exact: Constant;
}

export function argumentOf(exact: Constant): Argument {
  return { type: exact.type, constant: Number(exact.value), exact };
}

export function isArgument(operand: Operand): operand is Argument {
  return 'exact' in operand;
}

const DEEPEST = LIMITS.nesting * 6;
const MOST_STEPS = 200_000;

export class ConstantReader extends Declarations {
  readonly declared: PlacedDeclaration[];
  readonly objects = new Map<DeclaredVariable, StoredObject>();
  readonly values = new Map<DeclaredVariable, Constant>();
  private nesting = 0;
  private steps = 0;

  constructor(units: readonly TranslationUnit[], model: DataModel) {
    super(model);
    this.declared = units.flatMap((unit) => declareUnit(this, unit));
  }

  at({ scope, unit, top, namespace, position }: Home): ConstantSite {
    return { scope, unit, top, namespace, position, program: this };
  }

  /** Bounds the recursion, through which constants can define each other. A faulty type is reported at `node`. */
  deeper<Result>(node: Node, action: () => Result): Result {
    if (this.nesting === 0) this.steps = 0;
    if (this.nesting > DEEPEST || ++this.steps > MOST_STEPS)
      throw new LimitError('This constant depends on too many others, or on itself.');
    this.nesting++;
    try {
      return action();
    } catch (error) {
      if (error instanceof Unsupported) throw new NotConstant(node, `This cannot be read: ${error.message}.`);
      throw error;
    } finally {
      this.nesting--;
    }
  }

  typeOf(site: Site, expression: Expression): Type {
    return typeOfExpression(this.at(site), expression);
  }

  operandOf(site: Site, expression: Expression): Operand {
    const constant = ifConstant(() => evaluate(this.at(site), expression));
    return constant ? argumentOf(constant) : { type: this.model.int };
  }

  integerOf(site: Site, expression: Expression): number {
    // An enumerator is worked out only once, so a long enum need not share one budget.
    this.steps = 0;
    return wholeNumberOf(this.at(site), expression);
  }

  /** A length that comes from an absent header is left to the initialiser. */
  lengthOf(site: Site, expression: Expression): number | undefined {
    return ifConstant(() => Math.max(0, wholeNumberOf(this.at(site), expression)));
  }
}

/** For a caller that reports nothing: undefined after any fault in the program, or past a limit. */
export function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof NotConstant || error instanceof Unsupported || isLimit(error)) return undefined;
    throw error;
  }
}

/** Where the body or the initialiser of `name` stands, which for `A::b` is inside `A`. */
export function insideOf(site: ConstantSite, name: string): ConstantSite {
  return site.program.at(quietly(() => homeOfDefinition(site, name)) ?? site);
}

export function numberOf(site: ConstantSite, expression: Expression): number | undefined {
  return quietly(() => Number(evaluate(site, expression).value));
}
