/** Sends the writes of arrays, and the statements among them, to a rig. */
import { isTall } from '../../chip/state';
import type { SentByte } from '../../rig/buses';
import type { Cause } from '../../rig/cause';
import * as driver from '../../rig/driver';
import { FRAME_NS } from '../../rig/frames';
import type { Statement } from '../../script/ast';
import type { Runner } from '../../script/run';
import type { Span } from '../../text/source';
import type { AnnotatedArray } from './annotations';
import type { Write } from './writes';

export const DEFAULT_ADDRESS = 0x27;

export interface ArrayStep {
  array: AnnotatedArray;
  writes: Write[];
  /** The comments between its elements. */
  inside: { comment: Span; statements: Statement[] }[];
  firstSlot: number;
}

export function playArray({ array, writes, inside, firstSlot }: ArrayStep, runner: Runner): void {
  const { rig } = runner;
  const { kind, comment, numbers, settings } = array;
  const heading: Cause = { site: { sender: 'driver', syntax: 'array', span: comment, verb: kind } };
  const { pace } = runner;
  let queued: SentByte[] = [];
  let [next, slot] = [0, firstSlot];

  function endI2cWrite(): void {
    const { bus } = rig.setup;
    if (queued.length > 0)
      runner.writeI2c(numbers[0] ?? { value: bus === 'i2c' ? 0x3c : DEFAULT_ADDRESS, span: comment }, queued);
    queued = [];
  }

  function runCommentsBefore(offset: number): void {
    for (; next < inside.length && inside[next].comment.end <= offset; next++) {
      endI2cWrite();
      runner.run(inside[next].statements);
    }
  }

  runner.run(settings);
  if (kind === 'screen') driver.clear(rig, heading);
  if (kind === 'text' && numbers.length > 0) runner.goTo(numbers[0], numbers[1].value, heading);
  for (const write of writes) {
    const { cause, place } = write;
    if (place.file === comment.file) runCommentsBefore(place.start);
    runner.place = place;
    if (write.kind === 'byte') {
      if (!write.waits) runner.writeRaw(write.rs, write.value, cause);
      else rig.write(write.rs, write.value, cause);
      for (const wait of write.waits ?? []) rig.wait(wait.ns, wait);
    } else if (write.kind === 'row') {
      runner.goTo({ value: 0, span: place }, write.row, cause);
      if (write.row < rig.setup.module.rows) for (const byte of write.text) driver.put(rig, byte.value, byte.cause);
    } else if (write.kind === 'glyph') {
      const slots = isTall(rig.state) ? 4 : 8;
      const at = slot === firstSlot && numbers[0] ? { ...heading, span: numbers[0].span } : cause;
      if (slot === Math.max(slots, firstSlot)) rig.report({ kind: 'glyph-slot', slot, cause: at });
      driver.loadGlyph(rig, slot++ % slots, write.rows, cause);
    } else if (write.kind === 'nul-in-string') rig.report({ kind: write.kind, cause });
    else if (write.kind === 'nibble') runner.writeNibble(false, write.value, cause);
    else queued.push({ value: write.value, cause });
  }
  runCommentsBefore(Infinity);
  endI2cWrite();
  if (kind === 'screen') rig.wait(FRAME_NS);
  if (settings.some(({ name }) => name === 'pace')) runner.pace = pace;
}
