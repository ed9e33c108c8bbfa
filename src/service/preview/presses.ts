/** Turns the downs and ups of keys into actions. The caller gives the time, in milliseconds. */
import { spelledTime } from '../../actions/spell';
import { MS } from '../../text/units';

/** A key that is down for this long is not just clicked. */
const LONG_MS = 500;
/** Keys that overlap for less are only typed quickly. */
const CHORD_MS = 150;
/** From one down to the next. `twice` takes 200 ms. */
const DOUBLE_MS = 250;
/** What a `hold` takes by itself. */
const HOLD_MS = 100;
const STEP_MS = 100;

/** `replaces` is what the same gesture added last. */
export type Add = (actions: string, replaces?: string) => void;

interface Down {
  sinceMs: number;
  mayDouble: boolean;
  /** What stands at the end of the list for a long hold that is still going on, so that the screen follows it. */
  draft?: string;
  /** Its `hold` is in the list for good. */
  isHeld?: boolean;
}

function spelled(ms: number): string {
  return spelledTime(Math.round(ms / STEP_MS) * STEP_MS * MS);
}

export class Presses {
  /** In the order in which they went down. */
  private readonly downs = new Map<string, Down>();
  private clicks: { control: string; sinceMs: number; count: number } | undefined;

  constructor(private readonly add: Add) {}

  /** Without `mayDouble`, quick clicks are separate presses, as for stepping through a menu. */
  down(control: string, nowMs: number, mayDouble: boolean): void {
    if (!this.downs.has(control)) this.downs.set(control, { sinceMs: nowMs, mayDouble });
  }

  up(control: string, nowMs: number): void {
    const down = this.downs.get(control);
    if (!down) return;
    if (down.isHeld) {
      this.downs.delete(control);
      return this.other(`release ${control}`);
    }
    // Those that went down before it, and are still down, enclose it.
    for (const [other, earlier] of this.downs) {
      if (other === control) break;
      this.hold(other, earlier);
    }
    this.downs.delete(control);
    if (nowMs - down.sinceMs < LONG_MS) return this.click(control, down);
    this.clicks = undefined;
    this.add(`press ${control} for ${spelled(nowMs - down.sinceMs)}`, down.draft);
  }

  /** To be called now and then while a key is down. */
  tick(nowMs: number): void {
    const open = [...this.downs].filter(([, { isHeld }]) => !isHeld);
    if (open.length === 0) return;
    const [control, latest] = open.at(-1)!;
    const heldMs = nowMs - latest.sinceMs;
    if (open.length > 1 && heldMs >= CHORD_MS) this.holdAll();
    if (open.length > 1 || heldMs < LONG_MS) return;
    const draft = `hold ${control}; wait ${spelled(heldMs - HOLD_MS)} after 0ms`;
    if (draft !== latest.draft) this.add(draft, latest.draft);
    latest.draft = draft;
  }

  /** Anything else, such as a turn. It happens with the keys that are down held. */
  other(action: string, replaces?: string): void {
    this.holdAll();
    this.clicks = undefined;
    this.add(action, replaces);
  }

  private holdAll(): void {
    for (const [control, down] of this.downs) this.hold(control, down);
  }

  private hold(control: string, down: Down): void {
    if (!down.isHeld) this.add(`hold ${control}`, down.draft);
    down.isHeld = true;
  }

  private click(control: string, { sinceMs, mayDouble }: Down): void {
    const last = this.clicks;
    const goesOn = mayDouble && last?.control === control && sinceMs - last.sinceMs <= DOUBLE_MS;
    const count = goesOn ? last.count + 1 : 1;
    this.clicks = { control, sinceMs, count };
    const press = `press ${control}`;
    if (count === 2) this.add(`${press} twice`, press);
    // A third shows that the user is counting.
    else if (count === 3) this.add([press, press, press].join('; '), `${press} twice`);
    else this.add(press);
  }
}
