import type { Snapshot } from '../../../src/service/preview/protocol';
import { button, element } from '../dom';
import { Section } from '../section';
import { type Store, TABS } from '../store';
import { Log } from './log';
import { cgramView, ddramView, registersView } from './memory';
import { RomChart } from './rom-chart';
import { waveformView } from './waveform';

/** Inside the controller. Only the tab in sight is drawn. */
export class Inspector {
  readonly section: Section;
  readonly log: Log;
  private readonly rom: RomChart;
  private readonly waveform = element('div', { id: 'waveform' });
  private readonly memory = element('div', { id: 'memory', tabindex: 0 });
  private readonly pane = element('div', { id: 'pane', role: 'tabpanel' });
  private readonly tabs = TABS.map((tab) =>
    button({ id: `tab-${tab}`, role: 'tab', 'aria-controls': 'pane' }, () => this.store.choose({ tab }), tab),
  );

  constructor(
    private readonly store: Store,
    goToPosition: (position: number) => void,
  ) {
    this.section = new Section(store, 'inspector', 'Inspector', (inspect) => store.ask({ inspect }));
    this.log = new Log(store, goToPosition);
    this.rom = new RomChart(store);
    const tabList = element('div', { role: 'tablist', 'aria-label': 'Inspector' }, ...this.tabs);
    tabList.addEventListener('keydown', ({ key }) => {
      const move = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? TABS.length - 1 : 0;
      const next = this.tabs[(TABS.indexOf(store.choices.tab) + move) % TABS.length];
      if (move === 0) return;
      next.focus();
      next.click();
    });
    this.pane.append(this.log.root, this.waveform, this.memory, this.rom.root);
    this.section.body.append(tabList, this.pane);
  }

  show(snapshot: Snapshot, run: number): void {
    const { inspection, setup } = snapshot;
    if (!this.section.root.open) return;
    const { tab } = this.store.choices;
    this.tabs.forEach((each, index) => {
      each.ariaSelected = `${TABS[index] === tab}`;
      each.tabIndex = TABS[index] === tab ? 0 : -1;
    });
    this.pane.setAttribute('aria-labelledby', `tab-${tab}`);
    this.log.root.hidden = this.waveform.hidden = tab !== 'Log';
    this.rom.root.hidden = tab !== 'ROM';
    this.memory.hidden = tab === 'Log' || tab === 'ROM';
    if (!inspection) return;
    if (tab === 'ROM') return this.rom.show(setup, inspection.states[0]);
    if (tab === 'Log') {
      this.log.show(snapshot, run);
      return this.waveform.replaceChildren(...(inspection.waveform ? waveformView(inspection.waveform) : []));
    }
    const view = { DDRAM: ddramView, CGRAM: cgramView, Registers: registersView }[tab];
    const parts = inspection.states.flatMap((state, chip) => [
      ...(inspection.states.length > 1 ? [element('h3', {}, `Controller ${chip + 1}`)] : []),
      ...view(state, setup, chip),
    ]);
    this.memory.replaceChildren(...parts);
  }
}
