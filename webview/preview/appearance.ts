import { DEFAULT_CONTRAST } from '../../src/module/drawing/palette';
import type { Snapshot } from '../../src/service/preview/protocol';
import { checkbox, element, linkButton, setText } from './dom';
import { Section } from './section';
import type { Store } from './store';

/** The knobs on the module, which no code turns: contrast, and the colour of an RGB backlight. */
export class Appearance {
  readonly section: Section;
  private readonly contrast = element('input', { id: 'contrast', type: 'range', min: 0, max: 100 });
  private readonly color = element('input', { id: 'backlight', type: 'color' });
  private readonly colorLabel = element('label', {}, 'Backlight', this.color);
  private readonly reset = linkButton('Reset', () => {
    this.store.choose({ contrast: DEFAULT_CONTRAST, backlight: undefined });
    this.contrast.focus();
  });

  constructor(private readonly store: Store) {
    this.section = new Section(store, 'appearance', 'Appearance');
    const [glassOnly, glassBox] = checkbox('Glass only', (on) => store.choose({ glassOnly: on }));
    glassBox.checked = store.choices.glassOnly;
    this.contrast.addEventListener('input', () => store.choose({ contrast: this.contrast.valueAsNumber / 100 }));
    this.color.addEventListener('input', () => store.choose({ backlight: this.color.value }));
    const contrast = element('label', {}, 'Contrast', this.contrast);
    this.section.body.append(element('div', { class: 'controls' }, contrast, this.colorLabel, glassOnly, this.reset));
  }

  show({ setup, light }: Snapshot): void {
    const { contrast, backlight } = this.store.choices;
    const percent = Math.round(contrast * 100);
    const color = setup.module.rgbBacklight ? backlight : undefined;
    const changes = [contrast !== DEFAULT_CONTRAST && `contrast ${percent}%`, color && `backlight ${color}`].filter(
      Boolean,
    );
    this.contrast.valueAsNumber = percent;
    this.color.value = color ?? light.look.backlight ?? '#ffffff';
    this.colorLabel.hidden = !setup.module.rgbBacklight;
    this.reset.hidden = changes.length === 0;
    setText(this.section.aside, changes.join(', '));
  }
}
