import { type Place, type Snapshot, type Unit, UNITS } from '../../src/service/preview/protocol';
import { formatTime } from '../../src/text/units';
import { counted } from '../../src/text/words';
import { Marks } from './controls/marks';
import type { Display } from './display';
import { checkbox, element, icon, iconButton, setText } from './dom';
import { Player } from './player';
import { Section } from './section';
import { SLOWDOWNS, type Store } from './store';

const UNIT_NAMES: Record<Unit, string> = { instruction: 'Instruction', frame: 'Frame', pass: 'Loop pass' };

/** Stop 0 is power-on among instructions and the start of the loop among passes; frames count from 1. */
function stopName(unit: Unit, index: number, count: number): string {
  if (index === 0 && unit !== 'frame') return unit === 'pass' ? 'Before the loop' : 'Power-on';
  const [number, total] = unit === 'frame' ? [index + 1, count] : [index, count - 1];
  return `${UNIT_NAMES[unit]} ${number.toLocaleString('en')} of ${total.toLocaleString('en')}`;
}

/** Tells that the screen on show is not the only one. */
function outline({ screens, endNs }: Snapshot): string {
  return screens > 1 ? `${counted(screens, 'screen')} in ${formatTime(endNs)}` : '';
}

/** Steps, scrubs and plays. */
export class Timeline {
  readonly section: Section;
  readonly player: Player;
  private readonly slider = element('input', { id: 'scrub', type: 'range', min: 0, 'aria-label': 'Position' });
  private readonly playButton = iconButton('play', 'Play', () => this.togglePlay());
  private readonly caption = element('p', { id: 'caption' });
  private readonly units = element(
    'select',
    { id: 'unit' },
    ...UNITS.map((unit) => new Option(UNIT_NAMES[unit], unit)),
  );
  private readonly reset = iconButton('discard', 'Back to the default screen', () => this.goTo({ kind: 'default' }));
  private readonly marks = new Marks((place) => this.goTo(place));
  private readonly followBox: HTMLInputElement;
  private snapshot: Snapshot | undefined;
  /** Whether the display is at the slider's stop, and not somewhere after it. */
  private onStop = true;

  constructor(
    private readonly store: Store,
    display: Display,
  ) {
    this.section = new Section(store, 'timeline', 'Timeline', (open) => open || this.folded());
    this.player = new Player(store, display, () => this.showPlaying());
    const [follow, followBox] = checkbox('Follow the caret', (on) => this.goTo({ kind: on ? 'caret' : 'default' }));
    const [smear, smearBox] = checkbox('Glass lag', (on) => store.choose({ smear: on }));
    const speedOf = (slowdown: number): HTMLElement =>
      new Option(slowdown > 1 ? `1/${slowdown}` : 'Real time', `${slowdown}`);
    const speeds = element('select', { id: 'speed' }, ...SLOWDOWNS.map(speedOf));
    this.followBox = followBox;
    smear.title = "Play with the rise and fall times of this module's glass";
    smearBox.checked = store.choices.smear;
    speeds.value = `${store.choices.slowdown}`;
    speeds.addEventListener('change', () => store.choose({ slowdown: SLOWDOWNS[speeds.selectedIndex] }));
    this.units.addEventListener('change', () => {
      store.choose({ unit: UNITS[this.units.selectedIndex] });
      this.show(this.snapshot!, true);
    });
    this.slider.addEventListener('input', () => this.goToStop(this.slider.valueAsNumber));
    const back = iconButton('chevron-left', 'Step back', () =>
      this.goToStop(this.slider.valueAsNumber - Number(this.onStop)),
    );
    const forward = iconButton('chevron-right', 'Step forward', () => this.goToStop(this.slider.valueAsNumber + 1));
    const track = element('div', { class: 'track' }, this.slider, this.marks.root);
    const choices = [element('label', {}, 'Step by', this.units), element('label', {}, 'Speed', speeds), smear, follow];
    this.section.body.append(
      element('div', { class: 'transport' }, back, this.playButton, forward, track, this.reset),
      this.caption,
      element('div', { class: 'controls' }, ...choices),
    );
  }

  /** An answer to an earlier request must not pull the slider back. */
  show(snapshot: Snapshot, isLatest: boolean): void {
    this.snapshot = snapshot;
    const { place } = this.store.request;
    const { unit } = this;
    const { index, count, exact } = snapshot.stops[unit];
    const passOption = this.units.options[UNITS.indexOf('pass')];
    passOption.hidden = passOption.disabled = snapshot.stops.pass.count === 0;
    if (this.units.value !== unit) this.units.value = unit;
    this.slider.max = `${count - 1}`;
    if (this.section.root.open) this.marks.show({ play: snapshot.play, unit, last: count - 1 });
    if (isLatest || this.player.isPlaying) [this.slider.valueAsNumber, this.onStop] = [index, exact];
    const where = `${stopName(unit, index, count)} · ${formatTime(snapshot.moment.timeNs)}`;
    this.slider.setAttribute('aria-valuetext', `${where}. ${snapshot.caption}`);
    this.followBox.checked = place.kind === 'caret';
    this.reset.ariaDisabled = `${place.kind === 'default'}`;
    setText(this.caption, snapshot.caption);
    setText(this.section.aside, place.kind === 'default' && !this.section.root.open ? outline(snapshot) : where);
  }

  goTo(place: Place): void {
    this.player.stop();
    this.store.ask({ place });
  }

  /** To the screen that the actions lead to, wherever the timeline stood. */
  goToDefault(): void {
    if (this.store.request.place.kind !== 'default' || this.player.isPlaying) this.goTo({ kind: 'default' });
  }

  private get unit(): Unit {
    const { unit } = this.store.choices;
    return this.snapshot?.stops[unit].count ? unit : 'frame';
  }

  private goToStop(index: number): void {
    this.slider.valueAsNumber = index;
    this.onStop = true;
    const { value, max } = this.slider;
    // The last stop stays the last when an edit lengthens the run.
    this.goTo({ kind: 'stop', unit: this.unit, index: value === max ? Number.MAX_SAFE_INTEGER : Number(value) });
  }

  /** With its controls out of sight, a display that stood still would look broken. */
  private folded(): void {
    const { place, inspect } = this.store.request;
    if (place.kind !== 'caret' && !inspect) this.goTo({ kind: 'default' });
  }

  private togglePlay(): void {
    if (this.player.isPlaying) return this.player.pause();
    const { moment, stops } = this.snapshot!;
    const isOver = this.store.request.place.kind === 'default' || moment.position === stops.instruction.count - 1;
    this.player.play(isOver ? 0 : moment.timeNs);
  }

  private showPlaying(): void {
    const label = this.player.isPlaying ? 'Pause' : 'Play';
    if (label === this.playButton.title) return;
    this.playButton.title = this.playButton.ariaLabel = label;
    this.playButton.replaceChildren(icon(this.player.isPlaying ? 'debug-pause' : 'play'));
  }
}
