/**
 * The interrupts of an STM32's pins, lines 0 to 15. Sources: RM0008 (10), RM0090 (12), RM0444 (13) for the G0's flags,
 * `stm32*_hal_gpio.c`, `stm32f10x_exti.c` and `stm32f1xx_ll_exti.h`.
 * Not modelled: events, and the lines of the RTC and other peripherals.
 */
import type { Board } from '../../board/board';
import { action, type Builtin, type Builtins, constantsOf, each, entryOf, query } from '../../board/part';
import type { Hearing } from '../../board/pin-hearing';
import type { PinSet, PinWatcher, Port } from '../../board/pins';
import { isOnePin } from '../../board/port';
import type { RegisterField, RegisterModel } from '../../board/register-map';
import { portIndex, portLetter } from '../pin-calls';
import { callBack, read, switchBits, write } from './access';
import { connectCallback, connectHandler, hasOwnHandler, isEnabledInNvic, type Request } from './vectors';

const [IMR, RTSR, FTSR, PR, SWIER] = ['IMR', 'RTSR', 'FTSR', 'PR', 'SWIER'].map((name) => `EXTI->${name}`);
/** Newer series have a flag for each edge. */
const [RPR, FPR] = ['EXTI->RPR1', 'EXTI->FPR1'];
const CALLBACKS = {
  [PR]: 'HAL_GPIO_EXTI_Callback',
  [RPR]: 'HAL_GPIO_EXTI_Rising_Callback',
  [FPR]: 'HAL_GPIO_EXTI_Falling_Callback',
};
const LINES = Array.from({ length: 16 }, (_, line) => line);
const ALL_LINES = 0xffff;
const LINES_PER_EXTICR = 4;

export function linesIn(mask: number): number[] {
  return LINES.filter((line) => mask & (1 << line));
}

function clearFlags({ registers }: Board, mask: number): void {
  for (const register of [PR, RPR, FPR]) registers.setBits({ register, mask }, false);
}

function acknowledge(board: Board, { mask }: Request): number[] {
  clearFlags(board, mask);
  return [mask];
}

class Exti implements PinWatcher {
  /** The port of each line, where A is 0. */
  readonly ports = LINES.map(() => 0);
  /** The program has chosen ports in a way that is not followed, so any pin that it does not drive counts. */
  takesAnyPort = false;
  /** The lines that code of the program runs for, and the pins that were given a resting level for them. */
  private heard = 0;
  /** The lines whose flags the main program has tested one by one. */
  polled = 0;
  private rested: PinSet[] = [];

  onLevels({ registers }: Board, port: Port, before: number, after: number): void {
    const edges = (after & ~before & registers.get(RTSR)) | (before & ~after & registers.get(FTSR));
    const fired = edges & registers.get(IMR);
    if (fired === 0) return;
    for (const line of this.linesOf(port, fired)) {
      const mask = 1 << line;
      for (const register of [PR, after & mask ? RPR : FPR]) registers.setBits({ register, mask }, true);
    }
  }

  hears(board: Board, port: Port): Hearing {
    const { registers } = board;
    const withEdge = registers.get(IMR) & (registers.get(RTSR) | registers.get(FTSR));
    let [interrupting, latched] = [0, 0];
    for (const line of port.isOwn ? this.linesOf(port, withEdge) : []) {
      if (this.heard & (1 << line) && isEnabledInNvic(board, `EXTI${line}`)) interrupting |= 1 << line;
      latched |= this.polled & (1 << line);
    }
    return { interrupting, latched };
  }

  private linesOf(port: Port, mask: number): number[] {
    return linesIn(mask).filter((line) =>
      this.takesAnyPort ? !(port.driven & (1 << line)) : portLetter(this.ports[line]) === port.name,
    );
  }

  /** Takes the registers in again. */
  refresh(board: Board): void {
    const { registers, pins } = board;
    const enabled = registers.get(IMR) & ALL_LINES;
    if (enabled !== 0 && !pins.watchers.includes(this)) pins.watchers.push(this);
    for (const line of linesIn(enabled & ~this.heard)) if (connect(board, line)) this.heard |= 1 << line;
    for (const { port, mask } of this.rested) port.resting &= ~mask;
    const falling = registers.get(FTSR);
    const withOneEdge = this.takesAnyPort ? 0 : this.heard & (registers.get(RTSR) ^ falling);
    this.rested = linesIn(withOneEdge).map((line) => ({
      port: pins.port(portLetter(this.ports[line])),
      mask: 1 << line,
    }));
    for (const pin of this.rested) pins.setRestingLevel(pin, (falling & pin.mask) !== 0);
    for (const line of linesIn(this.takesAnyPort ? 0 : this.heard & registers.get(RTSR) & falling)) {
      pins.port(portLetter(this.ports[line])).onBothEdges |= 1 << line;
    }
  }
}

function newExti(): Exti {
  return new Exti();
}

/** Gives whether code of the program runs for the line. */
function connect(board: Board, line: number): boolean {
  const request = { source: `EXTI${line}`, flags: PR, enables: IMR, mask: 1 << line };
  connectHandler(board, request);
  const callbacks = Object.entries(CALLBACKS).filter(([flags, name]) =>
    connectCallback(board, { ...request, flags }, { name, acknowledge }),
  );
  return callbacks.length > 0 || hasOwnHandler(board, request.source);
}

export function selectPort(board: Board, line: number, port: number): void {
  const exti = board.stateOf(newExti);
  exti.ports[line % LINES.length] = port;
  exti.refresh(board);
}

export function configureLines(
  board: Board,
  mask: number,
  edges: { rising: boolean; falling: boolean },
  isOn: boolean,
): void {
  switchBits(board, RTSR, mask, edges.rising);
  switchBits(board, FTSR, mask, edges.falling);
  switchBits(board, IMR, mask, isOn);
}

export function isLineOn(board: Board, line: number, port: Port): boolean {
  return (board.registers.get(IMR) & (1 << line)) !== 0 && portLetter(board.stateOf(newExti).ports[line]) === port.name;
}

/** A field of EXTICR has four bits in SYSCFG and AFIO, and eight in the G0's EXTI. */
function selectionRegister(index: number | undefined, width: number): RegisterModel {
  if (index === undefined) return { write: (board) => void (board.stateOf(newExti).takesAnyPort = true) };
  const lines = LINES.slice(index * LINES_PER_EXTICR, (index + 1) * LINES_PER_EXTICR);
  return {
    size: 4,
    value: (board) =>
      lines.reduce((value, line, at) => value | (board.stateOf(newExti).ports[line] << (at * width)), 0),
    write: (board, value) => lines.forEach((line, at) => selectPort(board, line, (value >> (at * width)) & 0xf)),
  };
}

/** Only a person ends a wait for a flag. */
function noteFlagRead(board: Board, mask: number): void {
  const { inputs, task } = board;
  inputs.read(inputs.get('EXTI', 0, 'person'));
  if (!task.isHandler && isOnePin(mask)) board.stateOf(newExti).polled |= mask;
}

export function extiRegister(name: string): RegisterModel | undefined {
  if (!name.includes('EXTI')) return undefined;
  if (name === IMR || name === RTSR || name === FTSR) {
    const configure = (board: Board, value: number): void => {
      board.registers.set(name, value);
      board.stateOf(newExti).refresh(board);
    };
    return { size: 4, write: configure };
  }
  if (name === PR || name === RPR || name === FPR) {
    // A 1 clears a flag.
    return { size: 4, onRead: noteFlagRead, write: clearFlags };
  }
  if (name === SWIER) {
    const trigger = ({ registers }: Board, lines: number): void => {
      for (const register of [PR, RPR]) registers.setBits({ register, mask: lines & registers.get(IMR) }, true);
    };
    return { size: 4, write: trigger };
  }
  const [, block, index] = /^(SYSCFG|AFIO|EXTI)->EXTICR\[([0-3]?)]$/.exec(name) ?? [];
  if (block === undefined) return undefined;
  return selectionRegister(index === '' ? undefined : Number(index), block === 'EXTI' ? 8 : 4);
}

/** Series with more than 32 lines number their registers. */
export function extiAlias(name: string): RegisterField | undefined {
  const register = name.slice(0, -1);
  return name.endsWith('1') && [IMR, RTSR, FTSR, PR, SWIER].includes(register) ? { register } : undefined;
}

export const EXTI_CONSTANTS = constantsOf(`
  EXTI_Mode_Interrupt=0 EXTI_Mode_Event=4 EXTI_Trigger_Rising=8 EXTI_Trigger_Falling=12 EXTI_Trigger_Rising_Falling=16
  LL_EXTI_MODE_IT=0 LL_EXTI_MODE_EVENT=1 LL_EXTI_MODE_IT_EVENT=2
  LL_EXTI_TRIGGER_NONE=0 LL_EXTI_TRIGGER_RISING=1 LL_EXTI_TRIGGER_FALLING=2 LL_EXTI_TRIGGER_RISING_FALLING=3`);

/** LL's names for the line of a port selection stand for its plain number here. */
export function extiConstant(name: string): number | undefined {
  if (!name.includes('EXTI') && !name.includes('Source')) return undefined;
  const bit = /^(?:EXTI_Line|LL_EXTI_LINE_|EXTI_(?:IMR|[RF]TSR|[RF]?PR|SWIER)1?_[A-Z]+)(\d+)(_Msk|_Pos)?$/.exec(name);
  if (bit) return bit[2] === '_Pos' ? Number(bit[1]) : 2 ** Number(bit[1]);
  const line = /^(?:(?:GPIO|EXTI)_PinSource|LL_\w+_LINE)(\d+)$/.exec(name);
  if (line) return Number(line[1]);
  const port = /^(?:(?:GPIO|EXTI)_PortSourceGPIO|LL_\w+_PORT)([A-K])$/.exec(name);
  if (port) return portIndex(port[1]);
  const field = /^(?:SYSCFG|AFIO)_EXTICR[1-4]_EXTI(\d+)(?:_P([A-K])|_Msk|(_Pos))?$/.exec(name);
  if (!field) return undefined;
  const position = 4 * (Number(field[1]) % LINES_PER_EXTICR);
  if (field[3]) return position;
  return (field[2] ? portIndex(field[2]) : 0xf) << position;
}

function flagTest(register: string): Builtin {
  const test: Builtin['run'] = (board, [mask], call) =>
    call.isAssumed ? call.standIn() : (read(board, register, mask) & mask) !== 0;
  return { ...query('u32', test), isInput: true };
}

function lineSwitch(register: string, isOn: boolean): Builtin {
  return action('void', (board, [mask]) => switchBits(board, register, mask, isOn));
}

export const EXTI_FUNCTIONS: Builtins = {
  HAL_GPIO_EXTI_IRQHandler: action('void', (board, [mask]) => {
    const raised = Object.keys(CALLBACKS).filter((register) => board.registers.has({ register, mask }));
    clearFlags(board, mask);
    for (const register of raised) callBack(board, entryOf(CALLBACKS, register)!, [mask]);
  }),
  EXTI_Init: action('void', (board, _, call) => {
    const [mask, mode, trigger, isOn] = ['Line', 'Mode', 'Trigger', 'LineCmd'].map(
      (name) => call.member(0, `EXTI_${name}`) ?? 0,
    );
    const { EXTI_Trigger_Rising, EXTI_Trigger_Falling, EXTI_Mode_Interrupt } = EXTI_CONSTANTS;
    const edges = { rising: trigger !== EXTI_Trigger_Falling, falling: trigger !== EXTI_Trigger_Rising };
    configureLines(board, mask, edges, isOn !== 0 && mode === EXTI_Mode_Interrupt);
  }),
  LL_EXTI_Init: action('int', (board, _, call) => {
    const [mask, mode, trigger, isOn] = ['Line_0_31', 'Mode', 'Trigger', 'LineCommand'].map(
      (name) => call.member(0, name) ?? 0,
    );
    const { LL_EXTI_TRIGGER_RISING, LL_EXTI_TRIGGER_FALLING, LL_EXTI_MODE_EVENT } = EXTI_CONSTANTS;
    const edges = {
      rising: (trigger & LL_EXTI_TRIGGER_RISING) !== 0,
      falling: (trigger & LL_EXTI_TRIGGER_FALLING) !== 0,
    };
    configureLines(board, mask, edges, isOn !== 0 && mode !== LL_EXTI_MODE_EVENT);
  }),
  ...each(
    'GPIO_EXTILineConfig SYSCFG_EXTILineConfig LL_SYSCFG_SetEXTISource LL_GPIO_AF_SetEXTISource LL_EXTI_SetEXTISource',
    action('void', (board, [port, line]) => selectPort(board, line, port)),
  ),
  LL_EXTI_EnableIT_0_31: lineSwitch(IMR, true),
  LL_EXTI_DisableIT_0_31: lineSwitch(IMR, false),
  LL_EXTI_EnableRisingTrig_0_31: lineSwitch(RTSR, true),
  LL_EXTI_DisableRisingTrig_0_31: lineSwitch(RTSR, false),
  LL_EXTI_EnableFallingTrig_0_31: lineSwitch(FTSR, true),
  LL_EXTI_DisableFallingTrig_0_31: lineSwitch(FTSR, false),
  ...each(
    'EXTI_GetITStatus EXTI_GetFlagStatus __HAL_GPIO_EXTI_GET_IT __HAL_GPIO_EXTI_GET_FLAG LL_EXTI_IsActiveFlag_0_31',
    flagTest(PR),
  ),
  LL_EXTI_IsActiveRisingFlag_0_31: flagTest(RPR),
  LL_EXTI_IsActiveFallingFlag_0_31: flagTest(FPR),
  ...each(
    'EXTI_ClearITPendingBit EXTI_ClearFlag __HAL_GPIO_EXTI_CLEAR_IT __HAL_GPIO_EXTI_CLEAR_FLAG ' +
      'LL_EXTI_ClearFlag_0_31 LL_EXTI_ClearRisingFlag_0_31 LL_EXTI_ClearFallingFlag_0_31',
    action('void', (board, [mask]) => clearFlags(board, mask)),
  ),
  ...each(
    'EXTI_GenerateSWInterrupt __HAL_GPIO_EXTI_GENERATE_SWIT LL_EXTI_GenerateSWI_0_31',
    action('void', (board, [mask]) => write(board, SWIER, mask)),
  ),
};
