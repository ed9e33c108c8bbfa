/**
 * Which handler serves which source of interrupts on an STM32. Sources: `IRQn_Type` in ST's CMSIS device headers.
 * Series other than the F0, F1, F4 and L4 have the numbers of the nearest of those, which only matters to a program
 * that writes a number out.
 */
import type { Board } from '../../board/board';
import type { Handler, Interrupt } from '../../board/interrupts';
import { constantsOf, entryOf, type Part } from '../../board/part';
import type { Target } from '../../board/target';
import { seriesOf } from '../arm/device';
import { isIrqEnabled, levelOf, onlyCalls } from '../arm/nvic';

const CORTEX_M3_VECTORS = constantsOf(`
  EXTI0=6 EXTI1=7 EXTI2=8 EXTI2_TSC=8 EXTI2_TS=8 EXTI3=9 EXTI4=10 EXTI9_5=23 EXTI15_10=40
  TIM1_BRK_TIM9=24 TIM1_BRK_TIM15=24 TIM1_UP=25 TIM1_UP_TIM10=25 TIM1_UP_TIM16=25 TIM1_TRG_COM_TIM11=26
  TIM1_TRG_COM_TIM17=26 TIM1_CC=27 TIM2=28 TIM3=29 TIM4=30 TIM8_BRK_TIM12=43 TIM8_UP=44 TIM8_UP_TIM13=44
  TIM8_TRG_COM_TIM14=45 TIM8_CC=46 TIM5=50 TIM6=54 TIM6_DAC=54 TIM7=55
  I2C1_EV=31 I2C2_EV=33 I2C3_EV=72 USART1=37 USART2=38 USART3=39 UART4=52 UART5=53 LPUART1=70 USART6=71`);
const CORTEX_M0_VECTORS = constantsOf(`
  EXTI0_1=5 EXTI2_3=6 EXTI4_15=7 TIM1_BRK_UP_TRG_COM=13 TIM1_CC=14 TIM2=15 TIM3=16 TIM6=17 TIM6_DAC=17 TIM7=18
  TIM14=19 TIM15=20 TIM16=21 TIM17=22 USART1=27 USART2=28 USART3_4=29 USART3_6=29 USART3_8=29`);
const RARER_VECTORS = `
  EXTI5 EXTI6 EXTI7 EXTI8 EXTI9 EXTI10 EXTI11 EXTI12 EXTI13 EXTI14 EXTI15 TIM9 TIM10 TIM11 TIM12 TIM13 TIM21 TIM22
  TIM3_TIM4 TIM6_DAC1 TIM7_DAC TIM7_DAC2 TIM6_DAC_LPTIM1 TIM7_LPTIM2 TIM16_FDCAN_IT0 TIM17_FDCAN_IT1
  UART7 UART8 USART4_5 USART2_LPUART2 USART3_4_LPUART1`;
const VECTORS = [
  ...new Set([...Object.keys({ ...CORTEX_M3_VECTORS, ...CORTEX_M0_VECTORS }), ...RARER_VECTORS.trim().split(/\s+/)]),
];
const CORTEX_M0_SERIES = ['f0', 'l0', 'g0', 'c0', 'u0'];
/** A vector that the series' table lacks gets a number of its own from here on. */
const FIRST_SPARE_IRQ = 128;

function irqOf(target: Target, vector: string): number {
  const table = CORTEX_M0_SERIES.includes(seriesOf(target)) ? CORTEX_M0_VECTORS : CORTEX_M3_VECTORS;
  return entryOf(table, vector) ?? FIRST_SPARE_IRQ + VECTORS.indexOf(vector);
}

export function irqNamed(name: string, target: Target): number | undefined {
  const vector = name.endsWith('_IRQn') ? name.slice(0, -'_IRQn'.length) : '';
  return VECTORS.includes(vector) ? irqOf(target, vector) : undefined;
}

/** A source is spelled as in `TIM3`, `TIM1_UP`, `EXTI7` or `USART2`. */
function serves(vector: string, source: string): boolean {
  const [, kind, first, last] = /^(EXTI|USART)(\d+)_(\d+)/.exec(vector) ?? [];
  if (kind !== undefined && source.startsWith(kind)) {
    const number = Number(source.slice(kind.length));
    return (number - Number(first)) * (number - Number(last)) <= 0;
  }
  const words = vector.split('_');
  return source.split('_').every((word) => words.includes(word));
}

/** It is requested while a bit of `mask` is set in both registers. */
export interface Request {
  source: string;
  flags: string;
  enables: string;
  mask: number;
}

/** What the HAL's handler would do, where the handler that calls it is missing. */
export interface HalCallback {
  name: string;
  /** Clears the flag, and gives the callback's arguments. It must not hold run state. */
  acknowledge(board: Board, request: Request): readonly number[];
}

class Vector implements Interrupt {
  readonly name: string;
  readonly routine: number;
  args: readonly number[] = [];

  constructor(
    handler: Handler,
    private readonly request: Request,
    private readonly irqs: readonly number[],
    private readonly callback?: HalCallback,
  ) {
    [this.name, this.routine] = [`${handler.name}()`, handler.routine];
  }

  get comesFromPin(): boolean {
    return this.request.source.startsWith('EXTI');
  }

  hasOtherCauses(board: Board): boolean {
    return board.stateOf(newVectors).withOtherCauses.has(this.request.source);
  }

  isDue(board: Board): boolean {
    const { flags, enables, mask, source } = this.request;
    if ((board.registers.get(flags) & board.registers.get(enables) & mask) === 0) return false;
    const irq = this.irq(board);
    return irq === undefined ? board.stateOf(newVectors).presumed.has(source) : isIrqEnabled(board, irq)!;
  }

  level(board: Board): number {
    const irq = this.irq(board);
    return irq === undefined ? 0 : levelOf(board, irq);
  }

  onEnter(board: Board): void {
    const { request, callback } = this;
    if (callback) this.args = callback.acknowledge(board, request);
    if (this.irq(board) !== undefined) return;
    const [unit] = request.source.split('_');
    board.notes.add(`The HAL's MspInit function for ${unit} has no body here, and is taken to enable its interrupt.`);
  }

  /** The number under which the program has enabled or disabled it. */
  private irq(board: Board): number | undefined {
    return this.irqs.find((irq) => isIrqEnabled(board, irq) !== undefined);
  }
}

interface Vectors {
  handlers: Map<string, Handler | undefined>;
  added: Set<string>;
  /** The sources that code which is missing is taken to have enabled in the NVIC. */
  presumed: Set<string>;
  /** The sources with an interrupt enabled that is not modelled. */
  withOtherCauses: Set<string>;
  hasHandlersFile: boolean;
}

function newVectors(): Vectors {
  return {
    handlers: new Map(),
    added: new Set(),
    presumed: new Set(),
    withOtherCauses: new Set(),
    hasHandlersFile: false,
  };
}

/** CubeMX's `stm32*_it.c` is among the program's files. */
export const HANDLERS_FILE: Part = {
  isUsedBy: ({ files }) => files.some((file) => file.startsWith('stm32') && file.includes('_it.c')),
  powerOn: (board) => void (board.stateOf(newVectors).hasHandlersFile = true),
};

export function handlerFor(board: Board, source: string): Handler | undefined {
  const { handlers } = board.stateOf(newVectors);
  if (!handlers.has(source)) {
    const vectors = VECTORS.filter((vector) => serves(vector, source));
    handlers.set(source, vectors.map((vector) => board.code.functionNamed(`${vector}_IRQHandler`)).find(Boolean));
  }
  return handlers.get(source);
}

/** Whether the source has a handler that does more than call the HAL's. */
export function hasOwnHandler(board: Board, source: string): boolean {
  const handler = handlerFor(board, source);
  return handler !== undefined && !onlyCalls(board, handler, (name) => /^HAL_\w+IRQHandler$/.test(name));
}

/**
 * For a source whose MspInit function is missing. CubeMX enables an interrupt there exactly when it writes a handler
 * into `stm32*_it.c`. So a handler that stands elsewhere, or such a file without it, shows that it does not.
 */
export function presumeEnabled(board: Board, source: string): void {
  const { presumed, hasHandlersFile } = board.stateOf(newVectors);
  if ((handlerFor(board, source) !== undefined) === hasHandlersFile) presumed.add(source);
}

/** Whether the NVIC lets the source through. */
export function isEnabledInNvic(board: Board, source: string): boolean {
  const states = irqsOf(board, source).map((irq) => isIrqEnabled(board, irq));
  return states.find((state) => state !== undefined) ?? board.stateOf(newVectors).presumed.has(source);
}

function irqsOf({ target }: Board, source: string): number[] {
  return VECTORS.filter((vector) => serves(vector, source)).map((vector) => irqOf(target, vector));
}

export function noteOtherCause(board: Board, source: string): void {
  board.stateOf(newVectors).withOtherCauses.add(source);
}

function add(board: Board, handler: Handler, request: Request, callback?: HalCallback): void {
  const { added } = board.stateOf(newVectors);
  const key = `${request.source} ${request.mask} ${handler.name}`;
  if (added.has(key)) return;
  added.add(key);
  board.interrupts.add(new Vector(handler, request, irqsOf(board, request.source), callback));
}

/** Connects the source's handler, if the program has it. */
export function connectHandler(board: Board, request: Request): void {
  const handler = handlerFor(board, request.source);
  if (handler) add(board, handler, request);
}

/** Connects a callback of the HAL, behind the source's handler or in its place. Gives whether the program has it. */
export function connectCallback(board: Board, request: Request, callback: HalCallback): boolean {
  const routine = board.code.functionNamed(callback.name);
  if (!routine) return false;
  // Behind a handler it is never due by itself, but the board still learns what sets it off.
  add(board, routine, handlerFor(board, request.source) ? { ...request, mask: 0 } : request, callback);
  return true;
}
