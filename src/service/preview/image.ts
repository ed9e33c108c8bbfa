import type { Analysis } from '../../analyze';
import { withBacklight } from '../../module/drawing/palette';
import { modulePng } from '../../module/drawing/png';
import { moduleSvg } from '../../module/drawing/svg';
import type { Snapshot } from './protocol';

export interface ImageOptions {
  format: 'svg' | 'png';
  contrast: number;
  backlight: string | undefined;
}

/** The file for the screen that the panel shows. It is drawn here so that the editor is not held up. */
export function previewImage(
  _analysis: Analysis,
  { setup, screen, light }: Pick<Snapshot, 'setup' | 'screen' | 'light'>,
  { format, contrast, backlight }: ImageOptions,
): Uint8Array {
  const picture = { module: setup.module, screen, light: withBacklight(light, backlight), contrast };
  return format === 'png' ? modulePng(picture) : new TextEncoder().encode(moduleSvg(picture));
}
