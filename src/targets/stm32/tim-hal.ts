/**
 * The HAL's timer calls. Source: `stm32f1xx_hal_tim.c` in its present form, whose Init clears the update flag; older
 * ones leave it set, so that the first interrupt comes at once.
 * Not modelled: the handle's state and lock, registered callbacks, and the calls for DMA and one pulse.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { type Builtin, type Builtins, constantsOf, each, entryOf } from '../../board/part';
import { blockOfHandle, callBack, changing, modify, reading, switchBits, write } from './access';
import { activeChannel, CAPTURE_CALLBACK, COMPARES, CR1, ECE, isTimer, SMS, timOf, UPDATE } from './tim';
import { channelOf, compareGetter, counterGetter, getter, hasFlag, setter, setTimeBase } from './tim-calls';
import { makeInput, setPolarity } from './tim-capture';
import { BOTH_INPUTS } from './tim-encoder';
import { presumeEnabled } from './vectors';

const timer = blockOfHandle(isTimer);

export const TIM_HAL_CONSTANTS = constantsOf(`
  TIM_IT_UPDATE=1 TIM_FLAG_UPDATE=1 TIM_EVENTSOURCE_UPDATE=1 TIM_COUNTERMODE_UP=0 TIM_COUNTERMODE_DOWN=0x10
  TIM_COUNTERMODE_CENTERALIGNED1=0x20 TIM_COUNTERMODE_CENTERALIGNED2=0x40 TIM_COUNTERMODE_CENTERALIGNED3=0x60
  TIM_AUTORELOAD_PRELOAD_DISABLE=0 TIM_AUTORELOAD_PRELOAD_ENABLE=0x80 TIM_OPMODE_SINGLE=8 TIM_OPMODE_REPETITIVE=0
  TIM_CLOCKSOURCE_INTERNAL=0x1000 TIM_SLAVEMODE_DISABLE=0 TIM_SLAVEMODE_RESET=4 TIM_SLAVEMODE_GATED=5
  TIM_SLAVEMODE_TRIGGER=6 TIM_SLAVEMODE_EXTERNAL1=7 TIM_CHANNEL_1=0 TIM_CHANNEL_2=4 TIM_CHANNEL_3=8 TIM_CHANNEL_4=12
  TIM_CHANNEL_ALL=0x3c TIM_ENCODERMODE_TI1=1 TIM_ENCODERMODE_TI2=2 TIM_ENCODERMODE_TI12=3
  TIM_INPUTCHANNELPOLARITY_RISING=0 TIM_INPUTCHANNELPOLARITY_FALLING=2 TIM_INPUTCHANNELPOLARITY_BOTHEDGE=10
  TIM_ICPOLARITY_RISING=0 TIM_ICPOLARITY_FALLING=2 TIM_ICPOLARITY_BOTHEDGE=10
  HAL_TIM_ACTIVE_CHANNEL_1=1 HAL_TIM_ACTIVE_CHANNEL_2=2 HAL_TIM_ACTIVE_CHANNEL_3=4 HAL_TIM_ACTIVE_CHANNEL_4=8`);

const COMPARE_CALLBACKS = { OC: 'HAL_TIM_OC_DelayElapsedCallback', PWM: 'HAL_TIM_PWM_PulseFinishedCallback' };
/** The bits of CCER that enable the channels. */
const CHANNEL_ENABLES = 0x1111;

/** `mode` is as in `HAL_TIM_Base_Init`. Only the first Init of a timer calls its MspInit. */
function init(board: Board, name: string, mode: string, handle: number, call: Call): void {
  const tim = timOf(board, name);
  const mspInit = `HAL_TIM_${mode}_MspInit`;
  if (tim.handle === 0 && board.code.functionNamed(mspInit)) callBack(board, mspInit, [handle]);
  else if (tim.handle === 0) for (const flag of [UPDATE, COMPARES]) presumeEnabled(board, tim.sourceOf(flag));
  tim.handle = handle;
  const [PSC, ARR = 0, RCR, counting, preload = 0] = 'Prescaler Period RepetitionCounter CounterMode AutoReloadPreload'
    .split(' ')
    .map((member) => call.member(0, `Init.${member}`));
  modify(board, `${name}->CR1`, CR1.ARPE, preload);
  setTimeBase(board, name, { PSC, ARR, RCR, CR1: counting });
  write(board, `${name}->SR`, ~UPDATE);
}

function startOrStop(mode: string, starts: boolean, interrupts: boolean): Builtin {
  return changing(timer, (board, name, [handle, constant]) => {
    const tim = timOf(board, name);
    const channel = channelOf(constant);
    tim.handle = handle;
    if (starts && interrupts) tim.compareCallback = entryOf(COMPARE_CALLBACKS, mode) ?? tim.compareCallback;
    if (mode === 'IC') makeInput(board, name, channel);
    if (mode !== 'Base') switchBits(board, `${name}->CCER`, 1 << (4 * (channel - 1)), starts);
    if (interrupts) switchBits(board, `${name}->DIER`, mode === 'Base' ? UPDATE : 1 << channel, starts);
    if (starts) switchBits(board, `${name}->CR1`, CR1.CEN, true);
    else disable(board, name);
  });
}

/** The counter goes on while a channel needs it. */
function disable(board: Board, name: string): void {
  if (!(board.registers.get(`${name}->CCER`) & CHANNEL_ENABLES)) switchBits(board, `${name}->CR1`, CR1.CEN, false);
}

/** It serves one channel a call, since the callback finds the channel in the handle. Any other stays pending. */
function serveInterrupt(board: Board, name: string, [handle]: readonly number[], call: Call): void {
  const { registers } = board;
  const pending = registers.latch(registers.addressOf(`${name}->SR`)) & registers.get(`${name}->DIER`);
  const compares = pending & COMPARES;
  const first = compares & -compares;
  write(board, `${name}->SR`, ~(first | (pending & UPDATE)));
  if (first !== 0) {
    call.setMember(0, 'Channel', activeChannel(first));
    const isCapture = timOf(board, name).captureFlags(board) & first;
    for (const callback of isCapture ? [CAPTURE_CALLBACK] : Object.values(COMPARE_CALLBACKS))
      callBack(board, callback, [handle]);
  }
  if (pending & UPDATE) callBack(board, 'HAL_TIM_PeriodElapsedCallback', [handle]);
}

export function timHalFunction(name: string): Builtin | undefined {
  const [, mode, verb, interrupts] = /^HAL_TIM_(Base|OC|PWM|IC)_(Init|Start|Stop)(_IT)?$/.exec(name) ?? [];
  if (mode === undefined) return undefined;
  if (verb !== 'Init') return startOrStop(mode, verb === 'Start', interrupts !== undefined);
  return changing(timer, (board, tim, [handle], call) => init(board, tim, mode, handle, call));
}

export const TIM_HAL_FUNCTIONS: Builtins = {
  HAL_TIM_IRQHandler: changing(timer, serveInterrupt),
  HAL_TIM_OnePulse_Init: changing(timer, (board, name, [handle, mode], call) => {
    init(board, name, 'OnePulse', handle, call);
    modify(board, `${name}->CR1`, CR1.OPM, mode);
  }),
  HAL_TIM_Base_DeInit: changing(timer, disable),
  HAL_TIM_ConfigClockSource: changing(timer, (board, name, _, call) => {
    const isInternal = call.member(1, 'ClockSource') === TIM_HAL_CONSTANTS.TIM_CLOCKSOURCE_INTERNAL;
    modify(board, `${name}->SMCR`, SMS | ECE, isInternal ? 0 : ECE);
  }),
  ...each(
    'HAL_TIM_SlaveConfigSynchro HAL_TIM_SlaveConfigSynchronization',
    changing(timer, (board, name, _, call) => modify(board, `${name}->SMCR`, SMS, call.member(1, 'SlaveMode') ?? 0)),
  ),
  HAL_TIM_Encoder_Init: changing(timer, (board, name, [handle], call) => {
    init(board, name, 'Encoder', handle, call);
    modify(board, `${name}->SMCR`, SMS, call.member(1, 'EncoderMode') || BOTH_INPUTS);
  }),
  HAL_TIM_Encoder_Start: changing(timer, (board, name) => switchBits(board, `${name}->CR1`, CR1.CEN, true)),
  HAL_TIM_Encoder_Start_IT: changing(timer, (board, name, [, constant]) => {
    for (const channel of constant > TIM_HAL_CONSTANTS.TIM_CHANNEL_4 ? [1, 2] : [channelOf(constant)]) {
      makeInput(board, name, channel);
      switchBits(board, `${name}->DIER`, 1 << channel, true);
    }
    switchBits(board, `${name}->CR1`, CR1.CEN, true);
  }),
  ...each('HAL_TIM_Encoder_Stop HAL_TIM_Encoder_Stop_IT', changing(timer, disable)),
  __HAL_TIM_IS_TIM_COUNTING_DOWN: reading(
    timer,
    (board, name) => (timOf(board, name).get(board, 'CR1') & CR1.DIR) !== 0,
  ),
  ...each(
    'HAL_TIM_OC_ConfigChannel HAL_TIM_PWM_ConfigChannel',
    changing(timer, (board, name, [, , channel], call) =>
      write(board, `${name}->CCR${channelOf(channel)}`, call.member(1, 'Pulse') ?? 0),
    ),
  ),
  HAL_TIM_IC_ConfigChannel: changing(timer, (board, name, [, , channel], call) =>
    setPolarity(board, name, channelOf(channel), call.member(1, 'ICPolarity') ?? 0),
  ),
  __HAL_TIM_SET_CAPTUREPOLARITY: changing(timer, (board, name, [, channel, polarity]) =>
    setPolarity(board, name, channelOf(channel), polarity),
  ),
  HAL_TIM_GenerateEvent: setter(timer, 'EGR'),

  __HAL_TIM_ENABLE: changing(timer, (board, name) => switchBits(board, `${name}->CR1`, CR1.CEN, true)),
  __HAL_TIM_DISABLE: changing(timer, disable),
  __HAL_TIM_ENABLE_IT: changing(timer, (board, name, [, mask]) => switchBits(board, `${name}->DIER`, mask, true)),
  __HAL_TIM_DISABLE_IT: changing(timer, (board, name, [, mask]) => switchBits(board, `${name}->DIER`, mask, false)),
  __HAL_TIM_URS_ENABLE: changing(timer, (board, name) => switchBits(board, `${name}->CR1`, CR1.URS, true)),
  __HAL_TIM_GET_FLAG: reading(timer, (board, name, [, mask]) => hasFlag(board, name, mask)),
  __HAL_TIM_GET_IT_SOURCE: reading(
    timer,
    (board, name, [, mask]) => (timOf(board, name).get(board, 'DIER') & mask) !== 0,
  ),
  ...each(
    '__HAL_TIM_CLEAR_FLAG __HAL_TIM_CLEAR_IT',
    changing(timer, (board, name, [, mask]) => write(board, `${name}->SR`, ~mask)),
  ),
  ...each('__HAL_TIM_SET_COUNTER __HAL_TIM_SetCounter', setter(timer, 'CNT')),
  ...each('__HAL_TIM_GET_COUNTER __HAL_TIM_GetCounter', counterGetter(timer)),
  ...each('__HAL_TIM_SET_PRESCALER __HAL_TIM_PRESCALER', setter(timer, 'PSC')),
  ...each(
    '__HAL_TIM_SET_AUTORELOAD __HAL_TIM_SetAutoreload',
    changing(timer, (board, name, [, period], call) => {
      write(board, `${name}->ARR`, period);
      call.setMember(0, 'Init.Period', period);
    }),
  ),
  ...each('__HAL_TIM_GET_AUTORELOAD __HAL_TIM_GetAutoreload', getter(timer, 'ARR')),
  ...each(
    '__HAL_TIM_SET_COMPARE __HAL_TIM_SetCompare',
    changing(timer, (board, name, [, channel, value]) => write(board, `${name}->CCR${channelOf(channel)}`, value)),
  ),
  ...each(
    '__HAL_TIM_GET_COMPARE __HAL_TIM_GetCompare HAL_TIM_ReadCapturedValue',
    compareGetter(timer, ([, channel]) => channelOf(channel)),
  ),
};
