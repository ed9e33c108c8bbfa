/** A display that stays blank until a key is pressed has not shown which pin is RS, or any pin at all. A trial with presses does. */
import { parseActionText, type Written } from '../../actions/parse';
import type { Control } from '../../rig/controls';
import type { PinChange } from '../../wiring/changes';
import { inferConnection } from '../../wiring/infer';
import type { Connection, Line } from '../../wiring/wiring';
import type { Run } from '../run';
import { listControls } from './finders';
import { type Device, Player } from './player';

/** Of the user's own, and as many again of the program's controls. */
export const TRIAL_ACTIONS = 6;
/** A keypad's scan fills most of it. */
const LOG_SIZE = 200_000;
/** As many as a first run infers from. */
const MOST_CHANGES = 20_000;
/** The changes before an edge of E that may have set RS and the data. */
const SETTING_CHANGES = 24;

export function lacksWiring({ job, m: { display } }: Run): boolean {
  const { intercept, nativeI2c, doubt } = display.connection ?? {};
  const isSettled =
    display.found !== undefined || job.annotations.wiring !== undefined || intercept || nativeI2c !== undefined;
  return !isSettled && (!display.hasText || doubt !== undefined);
}

/** Undefined unless the trial brings text, and a wiring that can be trusted. */
export function wiringAfter(device: Device, actions: readonly Written[]): Connection | undefined {
  const player = new Player(device);
  const { pins, i2c, display } = player.run.m;
  pins.logSize = LOG_SIZE;
  const tried = listControls({ ...player.bench, run: device.untouched }).flatMap(actionOn);
  for (const action of [...actions, ...tried.slice(0, TRIAL_ACTIONS)]) player.play(action);
  player.settle();
  const wiring = display.connection?.wiring;
  const links = { ...display.connection, wiring: undefined, doubt: undefined };
  const log = wiring ? aroundStrobes(pins.log, wiring.e) : pins.log;
  const { connection } = inferConnection(log.slice(0, MOST_CHANGES), i2c.messages, links);
  return connection?.wiring?.rs && !connection.doubt ? connection : undefined;
}

function actionOn({ name, kind, keys }: Control): Written[] {
  if (keys) return keys.slice(0, 2).flatMap(([first]) => parseActionText(`press ${first.control}`));
  if (kind === 'encoder') return parseActionText(`turn ${name} 1`);
  if (kind === 'serial') return parseActionText('send "1234\\r\\n"');
  return kind === 'button' ? parseActionText(`press ${name}`) : [];
}

function aroundStrobes(log: readonly PinChange[], { port, bit }: Line): PinChange[] {
  const kept: PinChange[] = [];
  let next = 0;
  log.forEach((change, index) => {
    if (change.port !== port || ((change.before ^ change.after) & (1 << bit)) === 0) return;
    kept.push(...log.slice(Math.max(next, index - SETTING_CHANGES), index + 1));
    next = index + 1;
  });
  return kept;
}
