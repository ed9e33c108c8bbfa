/** One byte in full, as the hover, Decode Byte and `lcd-lens decode` all explain it. */
import { OPERATION_NAMES, operationOf } from '../../chip/instructions';
import { executionNs, PROFILES } from '../../chip/profiles';
import { cgramSlot, isTall, powerOnState } from '../../chip/state';
import { characterRows } from '../../module/screen';
import type { Setup } from '../../rig/settings';
import { formatTime, hex } from '../../text/units';
import { binary, EFFECTS, type Field, fieldsOf } from './fields';
import { type ByteInContext, dotRow, nameOfCode, placeOf, targetOf } from './step';

export interface ByteExplanation {
  /** The instruction's name, with the character of a data byte. */
  title: string;
  /** The value in each base. */
  numbers: string[];
  fields: Field[];
  /** A sentence each; the execution time is the last. */
  notes: string[];
  /** The dots of a character. */
  rows?: readonly number[];
}

export function explainByte(byte: ByteInContext): ByteExplanation {
  const { operation, value, before, setup } = byte;
  const explanation = explainAlone(byte);
  if (operation !== 'write-data' && operation !== 'read-data') return explanation;
  const ram = `${before.inCgram ? 'CGRAM' : 'DDRAM'} address ${hex(before.address)}`;
  const place = placeOf(byte).replace(/^0x.., /, '');
  explanation.notes.unshift(`${operation === 'write-data' ? 'Goes to' : 'Comes from'} ${ram}: ${place}.`);
  if (!before.inCgram) explanation.rows = characterRows(setup, before, value).slice(0, isTall(before) ? 11 : 8);
  return explanation;
}

/** A byte with no run around it, on a controller that is set up for the module. */
export function explainLoneByte(value: number, rs: boolean, setup: Setup): ByteExplanation {
  const before = { ...powerOnState(), twoLines: setup.module.twoLines, tallFont: setup.font === '5x10' };
  return explainAlone({ operation: operationOf(value, rs), value, setup, chip: 0, before, loneNibble: false });
}

function explainAlone(byte: ByteInContext): ByteExplanation {
  const { operation, value, before, setup } = byte;
  const explanation: ByteExplanation = {
    title: OPERATION_NAMES[operation],
    numbers: [hex(value), `0b${binary(value, 8)}`, String(value)],
    fields: fieldsOf(operation, value),
    notes: EFFECTS[operation] ? [EFFECTS[operation]] : [],
  };
  const { notes } = explanation;
  if (operation === 'cgram-address') notes.push(`Data now goes to ${targetOf(byte)}, until a DDRAM address is set.`);
  else if (operation === 'ddram-address')
    notes.push(`On a ${setup.module.name}: ${targetOf(byte).replace(/^which/, 'it')}.`);
  else if (operation === 'write-data' || operation === 'read-data') {
    explanation.title += `: ${before.inCgram ? dotRow(value) : nameOfCode(byte)}`;
    const isRom = !before.inCgram && cgramSlot(value, false) === undefined;
    if (isRom) explanation.rows = characterRows(setup, before, value).slice(0, isTall(before) ? 11 : 8);
    if (!before.inCgram) notes.push(isRom ? `From ROM ${setup.rom}.` : 'A custom character, from CGRAM.');
  }
  if (byte.loneNibble) notes.push('The controller is in 8-bit mode, so one nibble is a whole byte; DB3-0 read as 1.');
  notes.push(...timeOf(byte));
  return explanation;
}

function timeOf({ operation, setup: { controller, corner } }: ByteInContext): string[] {
  const profile = PROFILES[controller];
  const typical = executionNs(profile, operation, 'typical');
  if (typical === 0) return [];
  const worst =
    corner === 'typical' ? '' : `, ${formatTime(executionNs(profile, operation, corner))} at the ${corner} corner`;
  return [`Takes ${formatTime(typical)} on the ${profile.label}${worst}.`];
}
