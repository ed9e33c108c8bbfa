/**
 * SysTick, the Cortex-M's 24-bit counter, which counts down. Sources: the ARMv7-M Architecture Reference Manual (B3.3),
 * CMSIS-Core, `stm32*_hal_cortex.c`, and TivaWare's `systick.c`.
 * Not modelled: CALIB. A new LOAD counts at once, and not only from the next reload.
 */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { action, type Builtin, type Builtins, constantsOf, each, IGNORED, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import { retime, type TimerModel, timerOf, type TimerSettings } from '../../board/timer';
import { coreHz, cycleNsFor, noteClock } from './clocks';
import { chipOf } from './device';
import { isTooFast, levelOf, noteTooFast, onlyCalls, setPriority, SYSTICK_IRQ } from './nvic';

const [CTRL, LOAD, VAL] = ['SysTick->CTRL', 'SysTick->LOAD', 'SysTick->VAL'];
const [ENABLE, TICKINT, CLKSOURCE] = [1, 2, 4];
const COUNTFLAG = { register: CTRL, mask: 0x10000 };
const PENDING = { register: 'SysTick pending', mask: 1 };
const LARGEST = 0xffffff;
/** What the core clock is divided by without CLKSOURCE. */
const EXTERNAL_DIVIDER = { stm32: 8, tiva: 4 };
const TICKS_PER_SECOND = 1000;

/** They keep the time of the HAL or of a kernel, which is known here without them. */
const TICK_KEEPERS = 'HAL_IncTick osSystickHandler xPortSysTickHandler OS_CPU_SysTickHandler';
const IDLE_CALLS = new Set([...TICK_KEEPERS.split(' '), 'xTaskGetSchedulerState']);

export const SYSTICK_CONSTANTS = constantsOf(`
  SysTick_IRQn=-1 SysTick_CTRL_ENABLE_Msk=1 SysTick_CTRL_TICKINT_Msk=2 SysTick_CTRL_CLKSOURCE_Msk=4
  SysTick_CTRL_COUNTFLAG_Msk=0x10000 SysTick_CTRL_ENABLE_Pos=0 SysTick_CTRL_TICKINT_Pos=1 SysTick_CTRL_CLKSOURCE_Pos=2
  SysTick_CTRL_COUNTFLAG_Pos=16 SysTick_CTRL_ENABLE=1 SysTick_CTRL_TICKINT=2 SysTick_CTRL_CLKSOURCE=4
  SysTick_CTRL_COUNTFLAG=0x10000 SysTick_LOAD_RELOAD_Msk=0xFFFFFF SysTick_VAL_CURRENT_Msk=0xFFFFFF
  SysTick_CLKSource_HCLK=4 SysTick_CLKSource_HCLK_Div8=0xFFFFFFFB SYSTICK_CLKSOURCE_HCLK=4 SYSTICK_CLKSOURCE_HCLK_DIV8=0
  NVIC_ST_CTRL_ENABLE=1 NVIC_ST_CTRL_INTEN=2 NVIC_ST_CTRL_CLK_SRC=4 NVIC_ST_CTRL_COUNT=0x10000 NVIC_ST_RELOAD_M=0xFFFFFF`);

class Tick implements Interrupt {
  name = '';
  /** 0 if there is nothing to run. */
  routine = 0;
  readonly args = [];
  isOn = false;

  isDue({ registers }: Board): boolean {
    return this.isOn && registers.has(PENDING);
  }

  level(board: Board): number {
    return levelOf(board, SYSTICK_IRQ);
  }

  onEnter(board: Board): void {
    timerOf(board, SYSTICK).clearFlag(board, PENDING);
  }
}

function newTick(board: Board): Tick {
  const tick = new Tick();
  const handler = board.code.functionNamed('SysTick_Handler');
  const callback = board.code.functionNamed('HAL_SYSTICK_Callback');
  const isIdleCall = (name: string): boolean =>
    IDLE_CALLS.has(name) || (name === 'HAL_SYSTICK_IRQHandler' && !callback);
  if (handler && onlyCalls(board, handler, isIdleCall)) board.interrupts.connected.add(handler.routine);
  else attach(board, tick, (handler ?? callback)?.routine ?? 0);
  if (callback) board.interrupts.connected.add(callback.routine);
  if (callback && !handler) board.notes.add('SysTick_Handler() has no body here, and is taken to call the callback.');
  return tick;
}

function attach(board: Board, tick: Tick, routine: number): void {
  const name = board.routineName(routine);
  if (name === undefined) return;
  board.interrupts.remove(tick);
  [tick.name, tick.routine] = [`${name}()`, routine];
  board.interrupts.add(tick);
}

function tickNsOf(board: Board): number {
  const control = board.registers.get(CTRL);
  if (!(control & ENABLE) || board.registers.get(LOAD) === 0) return 0;
  const divider = chipOf(board.target) === 'tiva' ? EXTERNAL_DIVIDER.tiva : EXTERNAL_DIVIDER.stm32;
  return cycleNsFor(board, SYSTICK) * (control & CLKSOURCE ? 1 : divider);
}

/** The timer counts the ticks since VAL was 0, so the flags rise as it starts again. */
function settings(board: Board): TimerSettings {
  const tickNs = tickNsOf(board);
  const top = board.registers.get(LOAD);
  const signals = [{ count: top, flag: COUNTFLAG, interrupts: false }];
  if (tickNs > 0 && board.registers.get(CTRL) & TICKINT && connect(board, tickNs * (top + 1))) {
    signals.push({ count: top, flag: PENDING, interrupts: true });
  }
  return { tickNs, top, signals };
}

const SYSTICK: TimerModel = { settings };

/** Gives whether there is a handler to run at this period. */
function connect(board: Board, periodNs: number): boolean {
  const tick = board.stateOf(newTick);
  if (tick.routine === 0) return false;
  tick.isOn = !isTooFast(board, periodNs);
  if (tick.isOn) board.interrupts.connected.add(tick.routine);
  else board.interrupts.connected.delete(tick.routine);
  if (!tick.isOn) noteTooFast(board, 'SysTick');
  return tick.isOn;
}

function currentValue(board: Board): number {
  const count = timerOf(board, SYSTICK).countSeen(board);
  return count === 0 ? 0 : Math.max(0, board.registers.get(LOAD) + 1 - count);
}

function control(board: Board): number {
  timerOf(board, SYSTICK).catchUp(board);
  return board.registers.get(CTRL);
}

function setControl(board: Board, value: number): void {
  const { registers } = board;
  const settable = value & (ENABLE | TICKINT | CLKSOURCE);
  retime(board, [SYSTICK], () => registers.set(CTRL, settable | (registers.get(CTRL) & COUNTFLAG.mask)));
}

function setLoad(board: Board, value: number): void {
  const left = currentValue(board);
  const load = value & LARGEST;
  retime(board, [SYSTICK], () => board.registers.set(LOAD, load));
  timerOf(board, SYSTICK).setCount(board, left === 0 ? 0 : Math.max(0, load + 1 - left));
}

function clearValue(board: Board): void {
  timerOf(board, SYSTICK).setCount(board, 0);
  board.registers.setBits(COUNTFLAG, false);
}

export const SYSTICK_REGISTERS: Record<string, RegisterModel> = {
  [CTRL]: {
    size: 4,
    value: control,
    onRead(board, mask) {
      const timer = timerOf(board, SYSTICK);
      // A poll that has just seen the flag is no wait on unknown hardware.
      if (board.registers.has(COUNTFLAG)) board.awaitTime(board.now);
      else timer.notePoll(board, { register: CTRL, mask });
      board.registers.setBits(COUNTFLAG, false);
    },
    write: setControl,
  },
  [LOAD]: {
    size: 4,
    isCertain: true,
    write(board, value) {
      noteClock(board);
      setLoad(board, value);
    },
  },
  [VAL]: {
    size: 4,
    value: currentValue,
    onRead: (board) => timerOf(board, SYSTICK).noteReading(board, currentValue(board)),
    write: clearValue,
  },
};

/** Gives whether the period fits. */
function start(board: Board, ticks: number, bits: number): boolean {
  const load = (Math.trunc(ticks) - 1) >>> 0;
  if (load > LARGEST) return false;
  setLoad(board, load);
  clearValue(board);
  setControl(board, bits);
  return true;
}

/** What `HAL_InitTick` does. Its rate is right at any clock, so the clock is not worth a note. */
export function startHalTick(board: Board): void {
  start(board, coreHz(board) / TICKS_PER_SECOND, ENABLE | TICKINT | CLKSOURCE);
  setPriority(board, SYSTICK_IRQ, -1);
}

/** When its interrupt next wakes the core, also if the handler is not run here. */
export function nextTickNs(board: Board): number {
  const tickNs = board.registers.get(CTRL) & TICKINT ? tickNsOf(board) : 0;
  if (tickNs === 0) return Infinity;
  return board.now + Math.ceil((currentValue(board) || board.registers.get(LOAD) + 1) * tickNs);
}

function switchBits(mask: number, isOn: boolean): Builtin {
  return action('void', (board) => setControl(board, isOn ? control(board) | mask : control(board) & ~mask));
}

export const SYSTICK_FUNCTIONS: Builtins = {
  ...each(
    'SysTick_Config HAL_SYSTICK_Config',
    action('u32', (board, [ticks]) => {
      noteClock(board);
      setPriority(board, SYSTICK_IRQ, -1);
      return !start(board, ticks, ENABLE | TICKINT | CLKSOURCE);
    }),
  ),
  ...each(
    'SysTick_CLKSourceConfig HAL_SYSTICK_CLKSourceConfig',
    action('void', (board, [source]) => setControl(board, (control(board) & ~CLKSOURCE) | (source & CLKSOURCE))),
  ),
  ...each(TICK_KEEPERS, IGNORED),
  HAL_SYSTICK_IRQHandler: action('void', (board) => {
    board.callBack(board.code.functionNamed('HAL_SYSTICK_Callback')?.routine ?? 0);
  }),
  LL_Init1msTick: action('void', (board, [hz]) => void start(board, hz / TICKS_PER_SECOND, ENABLE | CLKSOURCE)),
  ...each('HAL_ResumeTick LL_SYSTICK_EnableIT SysTickIntEnable', switchBits(TICKINT, true)),
  ...each('HAL_SuspendTick LL_SYSTICK_DisableIT SysTickIntDisable', switchBits(TICKINT, false)),

  SysTickEnable: switchBits(ENABLE | CLKSOURCE, true),
  SysTickDisable: switchBits(ENABLE, false),
  SysTickPeriodSet: action('void', (board, [ticks]) => SYSTICK_REGISTERS[LOAD].write!(board, ticks - 1)),
  SysTickPeriodGet: query('u32', ({ registers }) => registers.get(LOAD) + 1),
  SysTickValueGet: { ...query('u32', ({ registers }) => registers.read(registers.addressOf(VAL))), isClock: true },
  SysTickIntRegister: action('void', (board, [routine]) => {
    attach(board, board.stateOf(newTick), routine);
    setControl(board, control(board) | TICKINT);
  }),
};
