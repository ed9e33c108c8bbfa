/** The programs that are operated on both sides: our hand's moves are watched here, and played into avr8js. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseActionText } from '../../../src/actions/parse';
import type { Board } from '../../../src/board/board';
import { Hand } from '../../../src/board/hand';
import type { PinSet } from '../../../src/board/pins';
import { Player } from '../../../src/firmware/operate/player';
import { runFiles } from '../run';

export interface Operated {
  name: string;
  files: Record<string, string>;
  /** From the comment `// Actions:`. */
  actions: string;
}

/** What stands outside the chip from that time on. Pins are named as in `B2`. */
export interface Move {
  timeNs: number;
  levels: Record<string, boolean>;
  /** The keys that are down, each by the two pins that it joins. */
  contacts: string[][];
  /** The voltages on the ADC's channels, in its counts. */
  counts: Record<number, number>;
  /** What starts to be sent. */
  bytes: number[];
}

export interface TimedFrame {
  timeNs: number;
  /** The rows, with a bar between them. */
  text: string;
}

/** A screen that goes sooner is being drawn. */
export const SHORTEST_FRAME_NS = 20e6;

const textOf = (name: string) => readFileSync(join(__dirname, 'operated', name), 'utf8');

export const OPERATED: Operated[] = readdirSync(join(__dirname, 'operated'))
  .filter((name) => name.endsWith('.c'))
  .map((name) => ({
    name,
    files: { [name]: textOf(name), 'screen.h': textOf('screen.h') },
    actions: /^\/\/ Actions: (.*)/m.exec(textOf(name))![1],
  }));

const nameOf = ({ port, mask }: PinSet) => `${port.name}${Math.log2(mask)}`;

/** The levels that a contact makes are left out, since the other side must work those out for itself. */
function outsideOf({ now, pins, inputs, serial }: Board): Move {
  const contacts = [...pins.contacts['closed'].values()].map((pair) => pair.map(nameOf));
  const everyPin = pins.ownPorts.flatMap((port) => Array.from({ length: 8 }, (_, bit) => ({ port, mask: 1 << bit })));
  const levels = everyPin
    .filter((pin) => pin.port.forced & pin.mask && !contacts.flat().includes(nameOf(pin)))
    .map((pin) => [nameOf(pin), (pin.port.forcedLevels & pin.mask) !== 0]);
  const counts = [...inputs.analog.channels.values()].flatMap((channel) => {
    const change = inputs.changeOf({ name: '', channel });
    return change ? [[channel.number, change.value]] : [];
  });
  const bytes = [...serial['incoming']];
  return { timeNs: now, levels: Object.fromEntries(levels), contacts, counts: Object.fromEntries(counts), bytes };
}

class WatchedHand extends Hand {
  readonly made: Move[] = [];

  override noteChange() {
    super.noteChange();
    this.made.push(outsideOf(this['board']));
  }
}

/** What the interpreter shows for the program's actions, until when it is looked at, and the moves that led there. */
export async function operate({ files, actions }: Operated) {
  const { analysis, firmware, frames, problems } = await runFiles(files, { actions });
  const { shownNs, actions: played } = firmware.play!;
  assert.deepEqual([problems, played.filter(({ outcome }) => outcome !== 'done')], [[], []]);

  const run = analysis.device!.powerOn();
  const hand = (run.m.hand = new WatchedHand(run.m));
  const player = new Player(analysis.device!, run);
  const startsNs = parseActionText(actions).map((action) => player.play(action).startNs);
  assert.deepEqual(
    startsNs,
    played.map(({ startNs }) => startNs),
  );

  const shown: TimedFrame[] = frames
    .filter(({ blank, timeNs, durationNs }) => !blank && timeNs <= shownNs && durationNs >= SHORTEST_FRAME_NS)
    .map(({ timeNs, rows }) => ({ timeNs, text: rows.join('|') }));
  return { frames: shown, endNs: shownNs, moves: hand.made };
}
