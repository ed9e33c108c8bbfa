/** The user's own material to start from: pasted code and PNG files. */
import type { Glyph } from '../../src/glyph/bitmap';
import type { Canvas } from '../../src/glyph/canvas';
import { readPasted } from '../../src/glyph/pasted';
import { canvasOfImage, type Pixels } from '../../src/glyph/threshold';
import { button, element, setText } from '../preview/dom';
import { field } from './controls';
import { glyphChoice, picker } from './pickers';
import { cellsPicture, setSource } from './pictures';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

const MOST_CHOICES = 256;
const MOST_IMAGE_SIDE = 8192;
/** A larger image is scaled down to this first, which keeps the threshold slider quick. */
const WORKING_SIDE = 640;
const PNG_START = '\x89PNG\r\n\x1a\n\0\0\0\rIHDR';

export class PastedCode {
  private readonly text = element('textarea', {
    id: 'pasted',
    rows: '5',
    spellcheck: 'false',
    'aria-label': 'Code to read glyphs from',
    placeholder: 'Paste arrays in C, Python, Rust or assembly, bare numbers, or dot art',
  });
  private readonly result = element('div');
  private readonly message = element('p', { id: 'pasted-message', role: 'status' });
  readonly nodes = [this.text, this.message, this.result];

  constructor(private readonly store: Store) {
    this.text.addEventListener('input', () => this.show(sheetOf(store)));
  }

  show(sheet: Sheet): void {
    const read = this.text.value.trim() === '' ? { glyphs: [] } : readPasted(this.text.value, sheet.height);
    const glyphs = 'glyphs' in read ? read.glyphs : [];
    setText(this.message, 'error' in read ? read.error : glyphs.length > 0 ? 'Choose a glyph to use it.' : '');
    const choices = glyphs
      .slice(0, MOST_CHOICES)
      .map((glyph, index) => glyphChoice(this.store, sheet, glyph, glyph.name || `Glyph ${index + 1}`));
    const useAll = button({ id: 'use-all', class: 'secondary' }, () => this.useAll(glyphs), `Use All ${glyphs.length}`);
    useAll.hidden = glyphs.length < 2;
    this.result.replaceChildren(picker('Glyphs in the code', choices), useAll);
  }

  private useAll(glyphs: Glyph[]): void {
    const placed = sheetOf(this.store).place(glyphs);
    if (placed > 0 && placed < glyphs.length) this.store.warn(`There was room for ${placed} of the ${glyphs.length}.`);
  }
}

async function readPng(file: File): Promise<Pixels | string> {
  const header = new Uint8Array(await file.slice(0, 24).arrayBuffer());
  if (header.length < 24 || !String.fromCharCode(...header).startsWith(PNG_START))
    return `${file.name} is not a PNG file.`;
  const size = [16, 20].map((at) => new DataView(header.buffer).getUint32(at));
  if (Math.max(...size) > MOST_IMAGE_SIDE) return `${file.name} is more than ${MOST_IMAGE_SIDE} pixels wide or high.`;
  const [width, height] = size.map((side) => Math.ceil(side * Math.min(1, WORKING_SIDE / Math.max(...size))));
  const bitmap = await createImageBitmap(file, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' });
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

export class PngImport {
  private readonly file = element('input', { id: 'png', type: 'file', accept: 'image/png', 'aria-label': 'PNG file' });
  private readonly level = element('input', { id: 'threshold', type: 'range', min: '1', max: '99', value: '50' });
  private readonly light = element('input', { id: 'light-ink', type: 'checkbox' });
  private readonly picture = element('img', { id: 'png-picture', alt: 'The image as dots' });
  private readonly message = element('p', { id: 'png-message', role: 'status' });
  private readonly controls = element(
    'div',
    { class: 'row', hidden: '' },
    this.picture,
    field('Threshold', this.level),
    element('label', { class: 'field' }, this.light, 'Light pixels are dots'),
    button({ id: 'use-png', class: 'primary' }, () => this.canvas && sheetOf(this.store).paint(this.canvas), 'Use'),
  );
  readonly nodes = [this.file, this.message, this.controls];
  private pixels: Pixels | undefined;
  private canvas: Canvas | undefined;

  constructor(private readonly store: Store) {
    this.file.addEventListener('change', () => void this.load());
    this.controls.addEventListener('input', () => this.show(sheetOf(store)));
  }

  show({ canvas, appearance }: Sheet): void {
    const threshold = { level: this.level.valueAsNumber / 100, light: this.light.checked };
    this.canvas = this.pixels && canvasOfImage(this.pixels, canvas, threshold);
    this.controls.hidden = !this.canvas;
    if (this.canvas) setSource(this.picture, cellsPicture(this.canvas, appearance));
  }

  private async load(): Promise<void> {
    const file = this.file.files?.[0];
    if (!file) return;
    const read = await readPng(file).catch(() => `${file.name} is damaged, or could not be read.`);
    this.pixels = typeof read === 'string' ? undefined : read;
    setText(this.message, typeof read === 'string' ? read : 'The image is fitted to the cells that you are painting.');
    this.show(sheetOf(this.store));
  }
}
