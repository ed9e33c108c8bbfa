import { type ControlSummary, isInputValue } from '../../../src/service/preview/protocol';
import { element } from '../dom';
import type { Hand } from './hand';

/** Steps with the keyboard that follow each other within this time are one move. */
const PAUSE_MS = 800;

/** A potentiometer or a sensor: a slider where its range is known, and a box for the value. */
export class Slider {
  readonly root: HTMLElement;
  private readonly track = element('input', { type: 'range' });
  private readonly box = element('input', { type: 'text', spellcheck: 'false' });
  private value = '';
  /** What the move under way has put in the list. */
  private action: string | undefined;
  private isDragging = false;
  private isTyping = false;
  private pauseTimer: number | undefined;

  constructor(
    private readonly hand: Hand,
    private readonly name: string,
  ) {
    const { track, box } = this;
    this.root = element('div', { class: 'slider' }, element('span', { class: 'name', title: name }, name), track, box);
    track.ariaLabel = name;
    box.ariaLabel = `Value of ${name}`;
    box.title = 'A number, or text in double quotes. Enter sets it.';
    track.addEventListener('pointerdown', () => {
      this.endMove();
      this.isDragging = true;
    });
    for (const type of ['pointerup', 'pointercancel', 'blur']) track.addEventListener(type, () => this.letGo());
    track.addEventListener('input', () => this.move(track.value));
    box.addEventListener('input', () => {
      this.isTyping = true;
      box.ariaInvalid = `${!isInputValue(box.value.trim())}`;
    });
    box.addEventListener('keydown', (event) => this.keyDown(event));
    box.addEventListener('blur', () => this.enter() || this.paint(this.value));
  }

  show({ value = '', range }: ControlSummary): void {
    const { track } = this;
    this.value = value;
    track.hidden = !range;
    if (range) [track.min, track.max, track.step] = [`${range.least}`, `${range.most}`, `${range.step}`];
    if (!this.isDragging && !this.isTyping && this.action === undefined) this.paint(value);
  }

  private paint(value: string): void {
    const { track, box } = this;
    this.isTyping = false;
    box.value = value;
    box.ariaInvalid = 'false';
    if (Number.isFinite(Number(value))) track.valueAsNumber = Number(value);
    const part = (track.valueAsNumber - Number(track.min)) / (Number(track.max) - Number(track.min));
    track.style.setProperty('--filled', `${100 * part}%`);
  }

  private move(value: string): void {
    const action = `set ${this.name}=${value}`;
    this.hand.act(action, this.action);
    this.action = action;
    this.paint((this.value = value));
    clearTimeout(this.pauseTimer);
    if (!this.isDragging) this.pauseTimer = setTimeout(() => this.rest(), PAUSE_MS);
  }

  private letGo(): void {
    this.isDragging = false;
    this.endMove();
  }

  private endMove(): void {
    clearTimeout(this.pauseTimer);
    this.action = undefined;
  }

  /** Catches up with the snapshots that came during the move. */
  private rest(): void {
    this.endMove();
    if (!this.isTyping) this.paint(this.value);
  }

  /** Gives whether something was typed that can be set. */
  private enter(): boolean {
    const value = this.box.value.trim();
    if (!this.isTyping || !isInputValue(value)) return false;
    this.endMove();
    this.move(value);
    this.endMove();
    return true;
  }

  private keyDown(event: KeyboardEvent): void {
    const { track } = this;
    if (event.key === 'Enter') this.enter();
    else if (event.key === 'Escape') this.paint(this.value);
    else if (!track.hidden && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      track.stepUp((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
      this.move(track.value);
    }
  }
}
