import { element, iconButton } from '../dom';
import type { Hand } from './hand';

/** Twenty detents, as on the common encoders. */
const DETENT_DEGREES = 18;
/** A mouse's notch is one detent, and a touchpad's small moves add up to one. */
const WHEEL_PIXELS = 40;
/** Nearer to the axis, the pointer has no angle to speak of. */
const DEAD_PIXELS = 6;
const KEY_STEPS = new Map(
  Object.entries({ ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 5, PageDown: -5 }),
);

/** A rotary encoder. Clockwise is a positive step. */
export class Knob {
  readonly root: HTMLElement;
  private readonly face = element('span', { class: 'face' });
  private readonly dial: HTMLElement;
  private detents = 0;
  private wheelPixels = 0;
  /** During a drag: the pointer's angle at the last detent. */
  private grip: { degrees: number | undefined } | undefined;

  constructor(
    private readonly hand: Hand,
    private readonly name: string,
  ) {
    const title = 'Drag it round, or use the wheel or the arrow keys';
    const dial = element('div', { class: 'dial', role: 'spinbutton', tabindex: 0, title }, this.face);
    this.dial = dial;
    dial.ariaLabel = `Knob ${name}`;
    dial.ariaValueNow = '0';
    this.root = element(
      'div',
      { class: 'knob' },
      iconButton('remove', `Turn ${name} left`, () => this.turn(-1)),
      dial,
      iconButton('add', `Turn ${name} right`, () => this.turn(1)),
      element('span', { class: 'name', 'aria-hidden': 'true' }, name),
    );
    dial.addEventListener('keydown', (event) => this.keyDown(event));
    dial.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    dial.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      dial.setPointerCapture(event.pointerId);
      this.grip = { degrees: this.angleOf(event) };
    });
    dial.addEventListener('pointermove', (event) => this.drag(event));
    dial.addEventListener('lostpointercapture', () => (this.grip = undefined));
  }

  private turn(steps: number): void {
    if (steps === 0) return;
    this.detents += steps;
    this.face.style.rotate = `${this.detents * DETENT_DEGREES}deg`;
    this.dial.ariaValueNow = `${this.detents}`;
    this.hand.act(`turn ${this.name} ${steps}`);
  }

  private keyDown(event: KeyboardEvent): void {
    const steps = KEY_STEPS.get(event.key);
    if (steps === undefined || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.turn(steps);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    this.wheelPixels -= event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_PIXELS;
    if (Math.abs(this.wheelPixels) < WHEEL_PIXELS) return;
    this.turn(Math.sign(this.wheelPixels));
    this.wheelPixels = 0;
  }

  private angleOf({ clientX, clientY }: PointerEvent): number | undefined {
    const { left, top, width, height } = this.dial.getBoundingClientRect();
    const [x, y] = [clientX - left - width / 2, clientY - top - height / 2];
    return Math.hypot(x, y) < DEAD_PIXELS ? undefined : (Math.atan2(y, x) * 180) / Math.PI;
  }

  private drag(event: PointerEvent): void {
    const { grip } = this;
    const degrees = grip && this.angleOf(event);
    if (!grip || degrees === undefined) return;
    grip.degrees ??= degrees;
    const swept = degrees - grip.degrees;
    const shorterWay = swept - 360 * Math.round(swept / 360);
    const steps = Math.trunc(shorterWay / DETENT_DEGREES);
    grip.degrees += steps * DETENT_DEGREES;
    this.turn(steps);
  }
}
