/** From an image to dots. */
import { type Canvas, type CanvasSize, dotsAcross, dotsDown, drawCanvas } from './canvas';
import { WIDTH } from './bitmap';

/** Red, green, blue and alpha for each pixel, row after row. */
export interface Pixels {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

export interface Threshold {
  /** The share of ink, from 0 to 1, from which a dot is on. */
  level: number;
  /** Whether light pixels are the ink. A transparent pixel never is. */
  light: boolean;
}

/** The mean over a square of the image, which may reach past its edges. */
function inkIn({ width, height, data }: Pixels, left: number, top: number, side: number, light: boolean): number {
  const overlap = (pixel: number, start: number): number => Math.min(pixel + 1, start + side) - Math.max(pixel, start);
  let ink = 0;
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(height, top + side); y++) {
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, left + side); x++) {
      const at = (y * width + x) * 4;
      // The luma weights of ITU-R BT.601.
      const luma = (299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2]) / 255_000;
      ink += (light ? luma : 1 - luma) * (data[at + 3] / 255) * overlap(x, left) * overlap(y, top);
    }
  }
  return ink / side ** 2;
}

/**
 * Dot art, which is an image that fits the canvas or is a whole multiple of it, maps dot for dot. Any other image is
 * scaled down and centred with the gaps between cells counted as one dot, so that it keeps its shape on the glass.
 */
export function canvasOfImage(image: Pixels, size: CanvasSize, { level, light }: Threshold): Canvas {
  const [across, down] = [dotsAcross(size), dotsDown(size)];
  const fits = image.width <= across && image.height <= down;
  // A large image that was scaled down first is out by a pixel.
  const isMultiple = Math.abs((image.width * down) / (image.height * across) - 1) < 0.01;
  const gap = fits || isMultiple ? 0 : 1;
  const [width, height] = [across + gap * (size.columns - 1), down + gap * (size.rows - 1)];
  const side = Math.max(1, image.width / width, image.height / height);
  const margin = (dots: number, pixels: number): number => Math.floor((dots - pixels / side) / 2 + 1e-9);
  return drawCanvas(size, (x, y) => {
    const left = x + gap * Math.floor(x / WIDTH) - margin(width, image.width);
    const top = y + gap * Math.floor(y / size.height) - margin(height, image.height);
    const ink = inkIn(image, left * side, top * side, side, light);
    return ink > 0 && ink >= level;
  });
}
