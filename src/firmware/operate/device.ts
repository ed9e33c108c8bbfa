/** A program that has run untouched, and can now be operated. It keeps where its last plays ended, to go on from there. */
import type { Written } from '../../actions/parse';
import type { Assumed } from '../../board/inputs';
import type { Setup } from '../../rig/settings';
import type { Connection } from '../../wiring/wiring';
import { startAgain } from '../calm';
import type { Run } from '../run';
import { lacksWiring, TRIAL_ACTIONS, wiringAfter } from './late-wiring';
import { type Device, Player } from './player';
import { foreseenFor, hasForeseen } from './values/targets';

/** Some for the preview, whose last actions may be taken back, and some for the scenarios. */
const MOST_KEPT = 8;
/** For all but the newest together. */
const MOST_BYTES = 16 << 20;
/** With the step that it makes, in columns that have room to spare. */
const TRANSFER_BYTES = 64;

export class OperatedDevice implements Device {
  /** The one that was used last comes last. */
  private readonly kept: Player[] = [];
  /** A wiring that only presses have shown, and the last actions with which none was found. */
  private lateConnection: Connection | undefined = undefined;
  private triedInVain: string | undefined = undefined;

  constructor(
    readonly untouched: Run,
    readonly setupOf: (run: Run) => Setup,
  ) {}

  powerOn(foreseen?: Assumed): Run {
    return startAgain(this.untouched, Infinity, foreseen, this.lateConnection);
  }

  /** A player at the end of the last of these actions. It is the caller's own. */
  play(actions: readonly Written[]): Player {
    this.findWiring(actions.slice(0, TRIAL_ACTIONS));
    const foreseen = foreseenFor(this.untouched, actions);
    const player = this.furthestOn(actions, foreseen)?.copy() ?? new Player(this, this.powerOn(foreseen));
    const { recorder } = player.run.m.display;
    for (let index = player.results.length; index < actions.length; index++) {
      const action = actions[index];
      // Live wrote it, and may have run for hours.
      recorder.isBounded ||= action.verb !== undefined && action.afterNs !== undefined;
      player.play(action);
      if (index >= actions.length - 2 && player.run.ending === undefined) this.keep(player.copy());
    }
    return player;
  }

  /** The player must stand at the end of its last action, and is no longer the caller's. */
  keep(player: Player): void {
    const { kept } = this;
    const bytes = (): number => kept.reduce((sum, each) => sum + bytesOf(each), 0);
    while (kept.length >= MOST_KEPT || bytes() > MOST_BYTES) kept.shift();
    kept.push(player);
  }

  private findWiring(actions: readonly Written[]): void {
    const list = actions.map(({ text }) => text).join(';');
    if (this.lateConnection || this.triedInVain === list || !lacksWiring(this.untouched)) return;
    this.triedInVain = list;
    this.lateConnection = wiringAfter(this, actions);
    if (this.lateConnection) this.kept.length = 0;
  }

  private furthestOn(actions: readonly Written[], foreseen: Assumed | undefined): Player | undefined {
    const { kept } = this;
    const onTheWay = kept.filter(
      ({ run, results }) =>
        hasForeseen(run, foreseen) && results.every(({ text }, index) => text === actions[index]?.text),
    );
    const [furthest] = onTheWay.sort((a, b) => b.results.length - a.results.length);
    if (furthest) kept.push(...kept.splice(kept.indexOf(furthest), 1));
    return furthest;
  }
}

function bytesOf({ run: { m } }: Player): number {
  return m.memory.bytes.length + m.display.recorder.transfers.count * TRANSFER_BYTES;
}
