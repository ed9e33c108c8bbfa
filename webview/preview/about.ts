import { PROFILES } from '../../src/chip/profiles';
import type { BusName } from '../../src/rig/settings';
import type { Snapshot } from '../../src/service/preview/protocol';
import { counted } from '../../src/text/words';
import { element, setText, whenChanged } from './dom';
import { Section } from './section';
import type { Store } from './store';

const BUS_WORDS: Record<BusName, string> = {
  '8bit': '8-bit bus',
  '4bit': '4-bit bus',
  pcf8574: 'PCF8574 backpack',
  i2c: 'native I2C',
  spi: 'native SPI',
};

/** What the picture rests on: the hardware, how the display was found, why the run ended, and what was assumed. */
export class About {
  readonly section: Section;

  constructor(store: Store) {
    this.section = new Section(store, 'about', 'This run');
  }

  show({ setup, firmware, assumptions }: Snapshot): void {
    const { module, controller, rom, bus, vdd } = setup;
    const hardware = `${PROFILES[controller].label}, ROM ${rom}, ${BUS_WORDS[bus]}, ${vdd} V`;
    const facts: [string, (string | undefined)[]][] = [
      ['Hardware', [`${module.columns}x${module.rows}, ${hardware}`]],
      ['Display', [firmware?.found]],
      ['Ending', [firmware?.ending]],
      ['Assumed', assumptions],
    ];
    this.list(facts.map(([name, texts]) => [name, texts.filter((text): text is string => Boolean(text))]));
    const summary = [assumptions.length > 0 && counted(assumptions.length, 'assumption'), firmware?.found ?? hardware];
    setText(this.section.aside, this.section.root.open ? '' : summary.filter(Boolean).join(' · '));
  }

  private readonly list = whenChanged((facts: [string, string[]][]) => {
    const entries = facts
      .filter(([, texts]) => texts.length > 0)
      .flatMap(([name, texts]) => [element('dt', {}, name), ...texts.map((text) => element('dd', {}, text))]);
    this.section.body.replaceChildren(element('dl', {}, ...entries));
  });
}
