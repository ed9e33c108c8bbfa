/** The source files of a program as one. */
import type { Span } from '../../text/source';
import { annotationsOf } from '../arrays/annotations';
import type { Expression, TopLevel, TranslationUnit, VariableDeclaration } from '../ast';
import { constantOf } from '../constants/evaluate';

export class Program {
  readonly items: TopLevel[] = [];
  /** The arrays under an `@lcd glyphs` comment, each with the slot that the comment gives. */
  readonly annotated = new Map<VariableDeclaration, number | undefined>();
  private readonly unitOf = new Map<TopLevel, TranslationUnit>();
  private readonly texts = new Map<string, string>();

  constructor(units: readonly TranslationUnit[]) {
    for (const unit of units) {
      for (const item of unit.items) {
        this.items.push(item);
        this.unitOf.set(item, unit);
      }
      for (const { path, text } of unit.sources) this.texts.set(path, text);
      for (const entry of annotationsOf(unit).entries) {
        if ('statements' in entry || entry.kind !== 'glyphs' || !entry.target) continue;
        this.annotated.set(entry.target.variable.declaration, entry.numbers[0]?.value);
      }
    }
  }

  /** With `beside`, the expression also sees the names that this variable sees. */
  constant(expression: Expression, item: TopLevel, beside?: VariableDeclaration): number | undefined {
    if (expression.kind === 'integer') return Number(expression.value);
    return constantOf(this.unitOf.get(item)!, expression, beside);
  }

  fileText(path: string): string {
    return this.texts.get(path) ?? '';
  }

  textOf({ file, start, end }: Span): string {
    return this.fileText(file).slice(start, end);
  }
}
