import type { Analysis } from '../analyze';
import type { Span } from '../text/source';

export interface Lens {
  span: Span;
  title: string;
  /** The function to run after init, in place of the program. */
  entry?: string;
  scenario?: string;
}

/** Where the file offers its preview: annotated arrays, the program's entry, the functions that draw, and scenarios. */
export function lenses({ arrays = [], firmware }: Analysis, file: string): Lens[] {
  const start = firmware?.found ? firmware.entry : undefined;
  const drawing = firmware?.drawingFunctions ?? [];
  const isDrawing = drawing.some(({ name }) => name === start?.name);
  return [
    ...[...arrays, ...(start && !isDrawing ? [start] : [])].map(({ span }) => ({ span, title: 'Preview LCD' })),
    ...drawing.map(({ name, span }) => ({ span, title: `Preview ${name}()`, entry: name })),
    ...(firmware?.scenarios ?? []).flatMap(({ name, lines }) => {
      const first = lines.find((line) => line.name.file === file);
      return first ? [{ span: first.name, title: 'Preview scenario', scenario: name }] : [];
    }),
  ].filter(({ span }) => span.file === file);
}
