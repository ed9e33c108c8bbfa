import { encode } from 'fast-png';
import { rasterise } from './raster';
import { moduleScene, type Picture } from './scenes';

/** The whole module, transparent around the board and in its holes. At this scale a usual dot pitch is whole pixels. */
export function modulePng(picture: Picture, pixelsPerMm = 40 / 3): Uint8Array {
  return encode({ ...rasterise(moduleScene(picture), pixelsPerMm), channels: 4, depth: 8 });
}
