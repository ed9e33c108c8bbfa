import type { Node } from '../ast';

/** No `Error`, since the glyph finder meets thousands and a stack trace is slow to make. */
export class NotConstant {
  constructor(
    /** In the same declaration as the expression that was asked for. */
    readonly node: Node,
    readonly message: string,
    readonly unknownName?: string,
  ) {}
}

export function notDefined(node: Node, name: string): NotConstant {
  return new NotConstant(node, `"${name}" is not defined.`, name);
}

/** A fault in another declaration is reported where that is used. */
export function atUse<Result>(use: Node, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof NotConstant) || error.node === use) throw error;
    const message = error.unknownName ? error.message : `The definition of this has a fault. ${error.message}`;
    throw new NotConstant(use, message, error.unknownName);
  }
}

export function ifConstant<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}
