import { DEFAULT_MODULE, moduleOfSize } from '../../module/catalogue';
import { withColor } from '../../module/colors';
import type { Appearance } from '../../module/drawing/scenes';
import { findModule } from '../../module/part-numbers';
import type { Display } from './protocol';

export function appearanceOf({ module: name, color }: Pick<Display, 'module' | 'color'>): Appearance {
  // Firmware may ask for a size that the catalogue lacks.
  const [columns, rows] = name.split('x').map(Number);
  const module = findModule(name) ?? (columns > 0 ? moduleOfSize(columns, rows) : undefined) ?? DEFAULT_MODULE;
  return { module, light: { look: withColor(module.look, color), on: true } };
}
