/**
 * Conversions of the STM32's ADC that end in a callback or go to memory by DMA. Sources: the ADC and DMA files of ST's
 * HAL and Standard Peripheral Library.
 * Not modelled: the real rate of conversions, half-transfer callbacks, injected channels, and the units' own handlers.
 */
import type { Board } from '../../board/board';
import type { Call, Place } from '../../board/call';
import type { BoardEvent } from '../../board/events';
import { standInFor } from '../../board/guesses';
import { action, constantsOf, each, type Part } from '../../board/part';
import { PeriodicInterrupt } from '../../board/periodic';
import { clamp } from '../../text/numbers';
import { MS } from '../../text/units';
import { mayBeStm32 } from '../arm/device';
import { callBack } from './access';

const CONSTANTS = constantsOf(`
  DMA_MDATAALIGN_BYTE=0 DMA_MDATAALIGN_HALFWORD=0x2000 DMA_MDATAALIGN_WORD=0x4000
  DMA_MemoryDataSize_Byte=0 DMA_MemoryDataSize_HalfWord=0x2000 DMA_MemoryDataSize_Word=0x4000
  DMA_MemoryInc_Disable=0 DMA_MemoryInc_Enable=0x400 DMA_NORMAL=0 DMA_CIRCULAR=0x100
  ADC_SOFTWARE_START=0x0F000001 ADC_RANK_CHANNEL_NUMBER=0x1000`);
const RANK = 'ADC_REGULAR_RANK_';
const MOST_RANKS = 16;
const WIDTH_SHIFT = 13;
/** The data register of ADC1 on the F1, and on the F2, F4 and F7. */
const DATA_ADDRESSES = [0x4001244c, 0x4001204c];
const FIRST_NS = MS;
/** Far slower than the chip, which would leave the program no time here. */
const REPEAT_NS = 20 * MS;

class Converters {
  /** By the address of the HAL's handle. */
  readonly callbacks = new Map<number, PeriodicInterrupt>();
  readonly channels = new Map<number, { width: number; isCircular: boolean }>();
  /** The handle that was set up last, until it has its DMA channel. */
  lacksChannel: number | undefined = undefined;
}

function newConverters(): Converters {
  return new Converters();
}

function widthOf(alignment: number): number {
  return 2 ** ((alignment >> WIDTH_SHIFT) & 3);
}

/** The results of a scan, in the order of their ranks, for as often as the buffer has room. */
class Transfer implements BoardEvent {
  constructor(
    private readonly name: string,
    private readonly place: Place,
    readonly buffer: { address: number; count: number; width: number; isCircular: boolean },
  ) {}

  fire({ inputs, memory }: Board): void {
    const { name, place } = this;
    const { address, count, width, isCircular } = this.buffer;
    inputs.analog.turn = 0;
    const values = Array.from({ length: Math.max(1, inputs.analog.sequence.length) }, () => {
      const value = inputs.measure(name, Number(standInFor(name)), 'hardware', place);
      inputs.find(name)!.channel!.isStreamed = isCircular;
      return value;
    });
    if (!memory.holds(address, count * width)) return;
    for (let index = 0; index < count; index++)
      memory.writeNumber(address + index * width, width, values[index % values.length]);
  }
}

function fill(board: Board, name: string, call: Call, buffer: Transfer['buffer']): void {
  const { streams } = board.inputs.analog;
  const transfer = new Transfer(name, call.place, buffer);
  transfer.fire(board);
  const isKnown = streams.some((each) => each instanceof Transfer && each.buffer.address === buffer.address);
  if (buffer.isCircular && !isKnown) streams.push(transfer);
}

/** A program that gives the first rank another channel converts that one alone. */
function setRank(board: Board, rank = 1, channel = 0): void {
  const { analog } = board.inputs;
  board.display.noteUnknownDelay();
  analog.sequence = [...analog.sequence.slice(0, clamp(rank - 1, 0, MOST_RANKS)), channel];
  analog.turn = 0;
}

function keepsConverting(call: Call): boolean {
  const trigger = call.member(0, 'Init.ExternalTrigConv') ?? CONSTANTS.ADC_SOFTWARE_START;
  return Boolean(call.member(0, 'Init.ContinuousConvMode')) || trigger !== CONSTANTS.ADC_SOFTWARE_START;
}

function callBackWhenDone(board: Board, handle: number, repeats: boolean): void {
  const callback = board.code.functionNamed('HAL_ADC_ConvCpltCallback');
  if (!callback) return;
  const { callbacks } = board.stateOf(newConverters);
  let interrupt = callbacks.get(handle);
  if (!interrupt) {
    callbacks.set(handle, (interrupt = new PeriodicInterrupt()));
    interrupt.attach(board, callback.routine, [handle]);
  }
  if (interrupt.isRunning) return;
  const isPaced = repeats || board.interrupts.running !== undefined;
  if (isPaced) board.notes.add(`Conversions that follow each other are shown as one every ${REPEAT_NS / MS} ms.`);
  interrupt.start(board, isPaced ? REPEAT_NS : FIRST_NS, repeats);
}

function startDma(board: Board, [handle, address, count]: readonly number[], call: Call): void {
  const channel = board.stateOf(newConverters).channels.get(handle);
  // The buffer is cast to words whatever it holds, so only the channel tells its width.
  if (channel) fill(board, 'HAL_ADC_GetValue', call, { address, count, ...channel });
  else board.notes.add(`The ADC's DMA channel is not set up here, so the buffer ${call.place.where} stays as it is.`);
  callBackWhenDone(board, handle, keepsConverting(call) && (channel?.isCircular ?? true));
}

function initHalChannel(board: Board, _: readonly number[], call: Call): void {
  const converters = board.stateOf(newConverters);
  const alignment = call.member(0, 'Init.MemDataAlignment');
  const isInMspInit = converters.lacksChannel !== undefined && alignment !== undefined;
  if (!isInMspInit) return;
  const isCircular = call.member(0, 'Init.Mode') === CONSTANTS.DMA_CIRCULAR;
  converters.channels.set(converters.lacksChannel!, { width: widthOf(alignment), isCircular });
  converters.lacksChannel = undefined;
}

function initSplChannel(board: Board, _: readonly number[], call: Call): void {
  const member = (name: string): number | undefined => call.member(1, `DMA_${name}`);
  const source = member('PeripheralBaseAddr') ?? 0;
  if (!DATA_ADDRESSES.includes(source) && !/^ADC\d->DR$/.test(board.registers.nameAt(source) ?? '')) return;
  fill(board, 'ADC_GetConversionValue', call, {
    address: member('MemoryBaseAddr') ?? member('Memory0BaseAddr') ?? 0,
    count: member('MemoryInc') ? (member('BufferSize') ?? 1) : 1,
    width: widthOf(member('MemoryDataSize') ?? 0),
    isCircular: true,
  });
}

export const STM32_ADC: Part = {
  isUsedBy: (_, target) => mayBeStm32(target),
  constants: CONSTANTS,
  constantNamed: (name) => (name.startsWith(RANK) ? Number(name.slice(RANK.length)) || undefined : undefined),
  registerNameAt: (address) => (DATA_ADDRESSES.includes(address) ? 'ADC1->DR' : undefined),
  functions: {
    HAL_ADC_Init: action('int', (board, [handle]) => {
      board.stateOf(newConverters).lacksChannel = handle;
      callBack(board, 'HAL_ADC_MspInit', [handle]);
    }),
    HAL_ADC_ConfigChannel: action('int', (board, _, call) =>
      setRank(board, call.member(1, 'Rank'), call.member(1, 'Channel')),
    ),
    ADC_RegularChannelConfig: action('void', (board, [, channel, rank]) => setRank(board, rank, channel)),
    HAL_DMA_Init: action('int', initHalChannel),
    DMA_Init: action('void', initSplChannel),
    HAL_ADC_Start_DMA: action('int', startDma),
    HAL_ADC_Start_IT: action('int', (board, [handle], call) => callBackWhenDone(board, handle, keepsConverting(call))),
    ...each(
      'HAL_ADC_Stop_IT HAL_ADC_Stop_DMA',
      action('int', (board, [handle]) => board.stateOf(newConverters).callbacks.get(handle)?.stop(board)),
    ),
  },
};
