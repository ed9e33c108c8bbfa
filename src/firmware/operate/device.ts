/** A program that has run untouched, and can now be operated. It keeps where its last plays ended, to go on from there. */
import type { Written } from '../../actions/parse';
import type { Setup } from '../../rig/settings';
import { startAgain } from '../calm';
import type { Run } from '../run';
import { type Device, Player } from './player';

/** One for the preview, and some for the scenarios. */
const MOST_KEPT = 4;

export class OperatedDevice implements Device {
  private readonly kept: Player[] = [];

  constructor(
    readonly untouched: Run,
    readonly setupOf: (run: Run) => Setup,
  ) {}

  powerOn(): Run {
    return startAgain(this.untouched, Infinity);
  }

  /** A player at the end of the last of these actions. It is the caller's own. */
  play(actions: readonly Written[]): Player {
    const player = this.takeFurthest(actions) ?? new Player(this);
    for (const action of actions.slice(player.results.length)) player.play(action);
    if (player.run.ending === undefined) this.keep(player.copy());
    return player;
  }

  keep(player: Player): void {
    if (this.kept.push(player) > MOST_KEPT) this.kept.shift();
  }

  private takeFurthest(actions: readonly Written[]): Player | undefined {
    const onTheWay = this.kept.filter(({ results }) =>
      results.every(({ text }, index) => text === actions[index]?.text),
    );
    const [furthest] = onTheWay.sort((a, b) => b.results.length - a.results.length);
    if (furthest) this.kept.splice(this.kept.indexOf(furthest), 1);
    return furthest;
  }
}
