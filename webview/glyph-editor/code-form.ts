import { emitGlyphs, TARGET_NAMES, type TargetName, TARGETS } from '../../src/glyph/emit';
import type { StyleName } from '../../src/glyph/styles';
import type { CodeRequest } from '../../src/service/glyphs/protocol';
import { button, element, setText } from '../preview/dom';
import { field, select, setOptions } from './controls';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

const STYLE_TITLES: Record<StyleName, string> = {
  binary: '0b01010',
  arduino: 'B01010',
  hex: '0x0A',
  decimal: '10',
  art: '.#.#.',
};

/** Shows the glyphs as code, and sends that to the clipboard or the caret. */
export class CodeForm {
  private readonly target = select('target', (value) =>
    this.store.update({ target: value as TargetName, style: undefined }),
  );
  private readonly style = select('style', (value) => this.store.update({ style: value as StyleName }));
  private readonly withLoader = element('input', { id: 'with-loader', type: 'checkbox' });
  private readonly actions = [
    button({ id: 'copy-code', class: 'primary' }, () => this.send('copy'), 'Copy'),
    button({ id: 'insert-code', class: 'secondary' }, () => this.send('insert'), 'Insert at Caret'),
  ];
  private readonly code = element('pre', { id: 'code', tabindex: '0', role: 'region', 'aria-label': 'The code' });
  readonly node = element(
    'details',
    { id: 'emit' },
    element('summary', {}, 'Code'),
    element(
      'div',
      { class: 'row' },
      field('For', this.target),
      field('Rows', this.style),
      element('label', { class: 'field' }, this.withLoader, 'With the code that loads it'),
    ),
    element('div', { class: 'row' }, ...this.actions),
    this.code,
  );

  constructor(
    private readonly store: Store,
    private readonly likelyTarget: TargetName,
  ) {
    this.withLoader.addEventListener('change', () => store.update({ withLoader: this.withLoader.checked }));
    this.node.addEventListener('toggle', () => this.show(sheetOf(store)));
  }

  show(sheet: Sheet): void {
    if (!this.node.open) return;
    const request = this.requestFor(sheet);
    const { styles } = TARGETS[request.target];
    setOptions(
      this.target,
      TARGET_NAMES.map((name) => [name, TARGETS[name].title]),
      request.target,
    );
    setOptions(
      this.style,
      styles.map((name) => [name, STYLE_TITLES[name]]),
      styles.find((name) => name === request.style) ?? styles[0],
    );
    this.withLoader.checked = this.store.saved.withLoader;
    for (const action of this.actions) action.disabled = request.glyphs.length === 0;
    const excuse = sheet.remark?.warning ? sheet.remark.text : 'Paint a glyph, and its code appears here.';
    setText(this.code, emitGlyphs(request.glyphs, request) || excuse);
  }

  private requestFor({ emitted: glyphs, height, picture }: Sheet): CodeRequest {
    const { target = this.likelyTarget, style, withLoader } = this.store.saved;
    return { glyphs, height, picture, target, style, withLoader };
  }

  private send(kind: 'copy' | 'insert'): void {
    this.store.post({ kind, request: this.requestFor(sheetOf(this.store)) });
  }
}
