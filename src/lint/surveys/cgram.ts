/** Tells glyph rows from text that went into CGRAM by mistake. */
import { CGRAM_SIZE, cgramSlot, slotSize, SPACE } from '../../chip/state';
import { stepChip, stepOperation } from '../../rig/trace';
import type { Context } from '../context';
import { isCgramWrite, isText, stepSite, typedAt } from '../steps';
import { soundSteps } from './garbling';
import { PLACED, placement } from './placement';

/** A Set CGRAM Address, and the data writes that follow it. */
export interface Load {
  addressed: number;
  rows: number[];
  /** From the first write that is text. */
  text: number[];
}

export interface Cgram {
  /** Only the loads with a fault, so that an animation of a million rows keeps nothing. */
  suspect: Load[];
  /** For each controller, bit N for slot N: written to at any time; put into DDRAM at any time. */
  loaded: number[];
  used: number[];
}

export function cgram(context: Context): Cgram {
  const { trace } = context;
  const { flags } = context.get(placement);
  const result: Cgram = { suspect: [], loaded: [0, 0], used: [0, 0] };
  const end = context.get(soundSteps);
  for (let step = 0; step < end; step++) {
    const value = trace.steps.value[step];
    const slot = isText(trace, step) ? cgramSlot(value, (flags[step] & PLACED.tall) !== 0) : undefined;
    if (slot !== undefined) result.used[stepChip(trace, step)] |= 1 << slot;
    if (isCgramWrite(trace, step)) result.loaded[stepChip(trace, step)] |= 1 << slotWritten(context, step);
  }
  if (result.loaded[0] === 0 && result.loaded[1] === 0) return result;

  const open: (Load | undefined)[] = [undefined, undefined];
  const close = (chip: number): void => {
    const load = open[chip];
    if (!load) return;
    load.text = load.rows.splice(textStart(context, load, result.used[chip]));
    const hasWideRow = load.rows.some((step) => trace.steps.value[step] >= SPACE);
    if (load.text.length > 0 || hasWideRow || wrapOf(context, load) !== undefined) result.suspect.push(load);
  };
  for (let step = 0; step < end; step++) {
    const chip = stepChip(trace, step);
    if (isCgramWrite(trace, step)) open[chip]?.rows.push(step);
    else if (stepOperation(trace, step) === 'cgram-address') {
      close(chip);
      open[chip] = { addressed: step, rows: [], text: [] };
    }
  }
  close(0);
  close(1);
  return result;
}

export function slotWritten(context: Context, step: number): number {
  return Math.floor(context.trace.steps.address[step] / slotBytes(context, step));
}

/** The first row that is written after the address counter went round. */
export function wrapOf({ trace }: Context, { rows }: Load): number | undefined {
  const { address } = trace.steps;
  return rows.find((step, index) => index > 0 && Math.abs(address[step] - address[rows[index - 1]]) === CGRAM_SIZE - 1);
}

function slotBytes(context: Context, step: number): number {
  return slotSize((context.get(placement).flags[step] & PLACED.tall) !== 0);
}

/** How many of the writes are glyph rows. */
function textStart(context: Context, { addressed, rows }: Load, usedSlots: number): number {
  const { trace } = context;
  const loader = stepSite(trace, addressed);
  const plain = rows.findIndex((step) => {
    const site = stepSite(trace, step);
    if (site === loader && site.sender !== 'raw' && site.sender !== 'intercepted') return false;
    // A library's createChar sends all its rows itself, and a script's print sends none.
    const isAfterCreateChar = loader.sender === 'library' && /createChar|load_custom/.test(loader.verb);
    if (isAfterCreateChar || (site.sender === 'driver' && site.verb === 'print')) return true;
    if (site.verb === 'glyphs') return false;
    return trace.steps.value[step] >= SPACE && (typedAt(trace, step) !== 0 || /^print/.test(site.verb));
  });
  const end = plain < 0 ? rows.length : plain;
  return computedTextStart(context, rows.slice(0, end), usedSlots) ?? end;
}

/**
 * Text that no literal gave shows by its shape: it follows a whole glyph, comes from elsewhere, is no glyph's length,
 * and is all printable or all the codes of glyphs just loaded.
 */
function computedTextStart(context: Context, writes: number[], usedSlots: number): number | undefined {
  const { trace } = context;
  const { value, address } = trace.steps;
  if (writes.length === 0) return undefined;
  const size = slotBytes(context, writes[0]);
  const firstPrintable = writes.findIndex((step) => value[step] >= SPACE);
  const start = firstPrintable >= 0 ? firstPrintable : writes.findLastIndex((step) => address[step] % size === 0);
  const rest = writes.slice(start);
  if (start < size || address[rest[0]] % size !== 0 || rest.length % size === 0) return undefined;
  const site = stepSite(trace, rest[0]);
  if (site === stepSite(trace, writes[start - 1]) || site.verb === 'glyphs' || site.sender === 'driver')
    return undefined;
  if (firstPrintable >= 0) return rest.every((step) => value[step] >= SPACE && value[step] < 0x7f) ? start : undefined;
  const justLoaded = new Set(writes.slice(0, start).map((step) => slotWritten(context, step)));
  const areCodes = rest.every((step) => justLoaded.has(cgramSlot(value[step], size > 8) ?? -1));
  const isShown = usedSlots & (1 << slotWritten(context, rest[0]));
  // Where each row has a statement of its own, one more is no sign of text.
  const endsLoad = stepSite(trace, writes[start - 1]) === stepSite(trace, writes[start - 2]);
  return areCodes && endsLoad && !isShown && rest.length < size / 2 ? start : undefined;
}
