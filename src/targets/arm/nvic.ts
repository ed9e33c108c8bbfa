/**
 * The Cortex-M's interrupt controller: enable bits, priorities and pre-emption. Sources: the ARMv7-M Architecture
 * Reference Manual (B1.5.4, B3.4), CMSIS-Core, and ST's `misc.c`.
 * Not modelled: pending bits, so a request ends with its flag; sub-priorities; BASEPRI; a moved vector table.
 */
import type { Board } from '../../board/board';
import type { Handler } from '../../board/interrupts';
import { action, type Builtins, each, entryOf, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { Target } from '../../board/target';
import { numberAfter } from '../pin-calls';
import { chipOf } from './device';

export const SYSTICK_IRQ = -1;
/** The 32-bit words of enable bits. */
const WORDS = 8;
/** With this PRIGROUP, no bit of a priority counts for pre-emption. */
const LAST_GROUP = 7;
const PRIORITY_BITS = { tiva: 3, lpc: 5 };
const USUAL_PRIORITY_BITS = 4;
/** Code time is an upper estimate, so a handler that is due this often would leave the program no time here. */
const FEWEST_OPERATIONS_BETWEEN_RUNS = 100;

interface Nvic {
  /** An interrupt that the program has neither enabled nor disabled has no entry. */
  enabled: Map<number, boolean>;
  /** As in the IP registers: a byte whose upper bits count, where 0 is the most urgent. */
  priorities: Map<number, number>;
  group: number;
}

function newNvic(): Nvic {
  return { enabled: new Map(), priorities: new Map(), group: 0 };
}

/** Undefined until the program enables or disables it. */
export function isIrqEnabled(board: Board, irq: number): boolean | undefined {
  return board.stateOf(newNvic).enabled.get(irq);
}

/** For `Interrupt.level`. */
export function levelOf(board: Board, irq: number): number {
  const { priorities, group } = board.stateOf(newNvic);
  return -((priorities.get(irq) ?? 0) >> (group + 1));
}

export function enableIrq(board: Board, irq: number, isEnabled: boolean): void {
  board.stateOf(newNvic).enabled.set(irq, isEnabled);
  board.interrupts.review();
}

function priorityBits(target: Target): number {
  return entryOf(PRIORITY_BITS, chipOf(target)) ?? USUAL_PRIORITY_BITS;
}

function setPriorityByte(board: Board, irq: number, byte: number): void {
  board.stateOf(newNvic).priorities.set(irq, byte & 0xff);
  board.interrupts.review();
}

/** As CMSIS takes it. Bits that the chip does not have are dropped, so -1 is the lowest. */
export function setPriority(board: Board, irq: number, priority: number): void {
  setPriorityByte(board, irq, priority << (8 - priorityBits(board.target)));
}

export function setGroup(board: Board, group: number): void {
  board.stateOf(newNvic).group = group & LAST_GROUP;
}

function encodePriority(target: Target, group: number, preemption: number, sub: number): number {
  const preemptionBits = Math.min(LAST_GROUP - (group & LAST_GROUP), priorityBits(target));
  const subBits = priorityBits(target) - preemptionBits;
  return ((preemption % 2 ** preemptionBits) << subBits) | (sub % 2 ** subBits);
}

function setSplitPriority(board: Board, irq: number, preemption: number, sub: number): void {
  setPriority(board, irq, encodePriority(board.target, board.stateOf(newNvic).group, preemption, sub));
}

/** Whether a handler only makes calls that have no body here and that pass the test. */
export function onlyCalls(board: Board, handler: Handler, isWanted: (name: string) => boolean): boolean {
  return !handler.hasOwnWork && [...handler.calls].every((name) => isWanted(name) && !board.code.functionNamed(name));
}

/** Such a handler is left out, so that a wait for it is taken to end. */
export function isTooFast(board: Board, periodNs: number): boolean {
  return periodNs < FEWEST_OPERATIONS_BETWEEN_RUNS * board.target.operationNs;
}

export function noteTooFast(board: Board, name: string): void {
  board.notes.add(`${name} interrupts too often to be followed at the speed that code is shown at, so it is left out.`);
}

/** ISER or ICER. An index that is not a constant is not known, so setting then counts for every word. */
function enableRegister(word: number | undefined, isEnabled: boolean): RegisterModel {
  const everyWord = isEnabled ? Array.from({ length: WORDS }, (_, index) => index) : [];
  const bits = Array.from({ length: 32 }, (_, bit) => bit);
  return {
    size: 4,
    value: (board) =>
      bits.reduce((value, bit) => (isIrqEnabled(board, 32 * (word ?? 0) + bit) ? value + 2 ** bit : value), 0),
    write(board, value) {
      for (const index of word === undefined ? everyWord : [word]) {
        for (const bit of bits) if ((value >>> bit) & 1) enableIrq(board, 32 * index + bit, isEnabled);
      }
    },
  };
}

export function nvicRegister(name: string): RegisterModel | undefined {
  const [, register, digits] = /^NVIC->(ISER|ICER|IPR?)\[(\d*)]$/.exec(name) ?? [];
  if (register === undefined) return undefined;
  const index = digits === '' ? undefined : Number(digits);
  if (register === 'ISER' || register === 'ICER') return enableRegister(index, register === 'ISER');
  if (index === undefined) return undefined;
  return {
    value: (board) => board.stateOf(newNvic).priorities.get(index) ?? 0,
    write: (board, byte) => setPriorityByte(board, index, byte),
  };
}

export function nvicConstant(name: string): number | undefined {
  const byHal = numberAfter('NVIC_PRIORITYGROUP_', name);
  if (byHal !== undefined) return LAST_GROUP - byHal;
  // The Standard Peripheral Library gives the field where it stands in AIRCR.
  const bySpl = numberAfter('NVIC_PriorityGroup_', name);
  return bySpl === undefined ? undefined : (LAST_GROUP - bySpl) << 8;
}

export const NVIC_FUNCTIONS: Builtins = {
  ...each(
    'NVIC_EnableIRQ __NVIC_EnableIRQ HAL_NVIC_EnableIRQ',
    action('void', (board, [irq]) => enableIrq(board, irq, true)),
  ),
  ...each(
    'NVIC_DisableIRQ __NVIC_DisableIRQ HAL_NVIC_DisableIRQ',
    action('void', (board, [irq]) => enableIrq(board, irq, false)),
  ),
  NVIC_GetEnableIRQ: query('u32', (board, [irq]) => isIrqEnabled(board, irq) === true),
  ...each(
    'NVIC_SetPriority __NVIC_SetPriority',
    action('void', (board, [irq, priority]) => setPriority(board, irq, priority)),
  ),
  HAL_NVIC_SetPriority: action('void', (board, [irq, first, sub]) => setSplitPriority(board, irq, first, sub)),
  ...each(
    'NVIC_SetPriorityGrouping HAL_NVIC_SetPriorityGrouping',
    action('void', (board, [group]) => setGroup(board, group)),
  ),
  NVIC_PriorityGroupConfig: action('void', (board, [field]) => setGroup(board, field >> 8)),
  NVIC_GetPriorityGrouping: query('u32', (board) => board.stateOf(newNvic).group),
  NVIC_EncodePriority: query('u32', ({ target }, [group, first, sub]) => encodePriority(target, group, first, sub)),
  NVIC_Init: action('void', (board, _, call) => {
    const member = (name: string): number | undefined => call.member(0, `NVIC_IRQChannel${name}`);
    const irq = member('') ?? 0;
    // The F0's library has a single priority.
    const single = member('Priority');
    if (single !== undefined) setPriority(board, irq, single);
    else setSplitPriority(board, irq, member('PreemptionPriority') ?? 0, member('SubPriority') ?? 0);
    enableIrq(board, irq, Boolean(member('Cmd')));
  }),
};
