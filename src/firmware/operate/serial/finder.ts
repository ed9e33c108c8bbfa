/** The serial port that the program reads. */
import type { Board } from '../../../board/board';
import type { Watched } from '../../../board/control';
import type { Reader } from '../../../board/serial';
import type { Control } from '../../../rig/controls';
import type { Run } from '../../run';
import type { Bench, Finder } from '../finder';
import { surveyOf } from '../pins/survey';

const PORTS = ['Serial', 'Serial1', 'Serial2', 'Serial3'];
const READS = ['available', 'read', 'readString', 'readStringUntil', 'parseInt'];
const LINE: Watched = Object.freeze({
  id: 'serial',
  isReadBy: ({ serial }: Board, source: object) => source === serial,
  isOnInterrupt: ({ serial }: Board) => serial.isOnInterrupt,
});

/** The untouched run decides, so that it is the same port after any presses, until the program leaves it. */
function readerOf({ run, untouched }: Bench): Reader | undefined {
  if (run.m.serial.hasMovedOn) return run.m.serial.reader;
  return untouched.m.serial.reader ?? run.m.serial.reader;
}

/** A sketch's port that no run has read yet, as when only one menu asks for text. */
function listUnread(untouched: Run): Control[] {
  if (!untouched.m.target.isSketch) return [];
  for (const name of PORTS) {
    const [read] = READS.flatMap((method) => surveyOf(untouched).callsOf(method, name));
    if (read) return [{ name, kind: 'serial', span: read.home.top.spanOf(read.node) }];
  }
  return [];
}

export const SERIAL_LINES: Finder = {
  list(bench, taken) {
    const reader = readerOf(bench);
    if (!reader) return bench.run === bench.untouched && !taken.inputs.has(LINE.id) ? listUnread(bench.run) : [];
    taken.inputs.add(LINE.id);
    const { serial } = bench.run.m;
    if (serial.reader?.name === reader.name) for (const name of serial.standIns) taken.inputs.add(name);
    return [{ name: reader.name, kind: 'serial', span: reader.place?.span }];
  },
  serialLine(bench) {
    const reader = readerOf(bench);
    if (reader) bench.run.m.serial.choose(reader);
    return reader && LINE;
  },
};
