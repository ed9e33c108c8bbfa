/** The timer calls of LL and the Standard Peripheral Library. Sources: `stm32f1xx_ll_tim.h` and `stm32f10x_tim.c`. */
import type { Board } from '../../board/board';
import { type Builtin, type Builtins, constantsOf, each, entryOf, IGNORED } from '../../board/part';
import { blockArgument, changing, type FindBlock, modify, read, reading, switchBits, write } from './access';
import { channelSelection, CR1, ECE, isTimer, SMS, timOf, UPDATE } from './tim';
import { enableChannel, makeInput, setPolarity } from './tim-capture';
import { BOTH_INPUTS } from './tim-encoder';

const timer = blockArgument(isTimer);

export const TIM_CALL_CONSTANTS = constantsOf(`
  TIM_IT_Update=1 TIM_IT_CC1=2 TIM_IT_CC2=4 TIM_IT_CC3=8 TIM_IT_CC4=16 TIM_FLAG_Update=1 TIM_FLAG_CC1=2 TIM_FLAG_CC2=4
  TIM_FLAG_CC3=8 TIM_FLAG_CC4=16 TIM_EventSource_Update=1 TIM_CounterMode_Up=0 TIM_CounterMode_Down=0x10
  TIM_CounterMode_CenterAligned1=0x20 TIM_CounterMode_CenterAligned2=0x40 TIM_CounterMode_CenterAligned3=0x60
  TIM_OPMode_Single=8 TIM_OPMode_Repetitive=0 TIM_PSCReloadMode_Update=0 TIM_PSCReloadMode_Immediate=1
  TIM_UpdateSource_Global=0 TIM_UpdateSource_Regular=1 TIM_Channel_1=0 TIM_Channel_2=4 TIM_Channel_3=8 TIM_Channel_4=12
  TIM_SlaveMode_Reset=4 TIM_SlaveMode_Gated=5 TIM_SlaveMode_Trigger=6 TIM_SlaveMode_External1=7
  TIM_ICPolarity_Rising=0 TIM_ICPolarity_Falling=2 TIM_ICPolarity_BothEdge=10
  LL_TIM_COUNTERMODE_UP=0 LL_TIM_COUNTERMODE_DOWN=0x10 LL_TIM_ONEPULSEMODE_SINGLE=8 LL_TIM_ONEPULSEMODE_REPETITIVE=0
  LL_TIM_UPDATESOURCE_REGULAR=0 LL_TIM_UPDATESOURCE_COUNTER=4 LL_TIM_CLOCKSOURCE_INTERNAL=0
  LL_TIM_CLOCKSOURCE_EXT_MODE1=7 LL_TIM_CLOCKSOURCE_EXT_MODE2=0x4000
  TIM_EncoderMode_TI1=1 TIM_EncoderMode_TI2=2 TIM_EncoderMode_TI12=3
  LL_TIM_ENCODERMODE_X2_TI1=1 LL_TIM_ENCODERMODE_X2_TI2=2 LL_TIM_ENCODERMODE_X4_TI12=3
  LL_TIM_CHANNEL_CH1=1 LL_TIM_CHANNEL_CH2=0x10 LL_TIM_CHANNEL_CH3=0x100 LL_TIM_CHANNEL_CH4=0x1000`);

/** The members of a library's struct, by the registers that they go to. */
type TimeBase = Record<'PSC' | 'ARR' | 'RCR' | 'CR1', number | undefined>;

/** Each library ends with an update event, so that the prescaler counts at once. That sets the update flag. */
export function setTimeBase(board: Board, name: string, { PSC = 0, ARR, RCR = 0, CR1: mode = 0 }: TimeBase): void {
  modify(board, `${name}->CR1`, CR1.DIR | CR1.CMS, mode);
  write(board, `${name}->ARR`, ARR ?? -1);
  write(board, `${name}->PSC`, PSC);
  write(board, `${name}->RCR`, RCR);
  write(board, `${name}->EGR`, UPDATE);
}

/** For `TIM_CHANNEL_1` and `TIM_Channel_1`, which go in steps of 4. */
export function channelOf(constant: number): number {
  return ((constant >> 2) & 3) + 1;
}

function channelOfLl(constant: number): number {
  return channelOf(31 - Math.clz32(constant));
}

export function setter(find: FindBlock, register: string): Builtin {
  return changing(find, (board, name, [, value]) => write(board, `${name}->${register}`, value));
}

export function getter(find: FindBlock, register: string): Builtin {
  return reading(find, (board, name) => timOf(board, name).get(board, register));
}

export function counterGetter(find: FindBlock): Builtin {
  const getCounter = reading(find, (board, name, _, call) => {
    const tim = timOf(board, name);
    // One that has not run may count an encoder or pulses, so the call is listed for the user to set.
    return tim.hasRun ? read(board, `${name}->CNT`) : call.standIn() + tim.count(board);
  });
  return { ...getCounter, isClock: true };
}

export function hasFlag(board: Board, name: string, mask: number): boolean {
  return (read(board, `${name}->SR`, mask) & mask) !== 0;
}

function fieldSetter(register: string, mask: number): Builtin {
  return changing(timer, (board, name, [, value]) => modify(board, `${name}->${register}`, mask, value));
}

/** Without `isOn`, the second argument says which. */
function bitSetter(register: string, mask: number, isOn?: boolean): Builtin {
  return changing(timer, (board, name, [, state]) => switchBits(board, `${name}->${register}`, mask, isOn ?? state));
}

const LL_FLAGS = { UPDATE: 1, CC1: 2, CC2: 4, CC3: 8, CC4: 16 };

function flagFunction(verb: string, mask: number): Builtin | undefined {
  const functions = {
    EnableIT: bitSetter('DIER', mask, true),
    DisableIT: bitSetter('DIER', mask, false),
    IsEnabledIT: reading(timer, (board, name) => (timOf(board, name).get(board, 'DIER') & mask) !== 0),
    IsActiveFlag: reading(timer, (board, name) => hasFlag(board, name, mask)),
    ClearFlag: changing(timer, (board, name) => write(board, `${name}->SR`, ~mask)),
    GenerateEvent: changing(timer, (board, name) => write(board, `${name}->EGR`, mask)),
  };
  return entryOf(functions, verb);
}

/** The functions that have a flag or a channel in their name. */
export function timFunction(name: string): Builtin | undefined {
  if (!name.includes('TIM_')) return undefined;
  const [, verb, flag] = /^LL_TIM_([A-Za-z]+)_(UPDATE|CC[1-4])$/.exec(name) ?? [];
  if (verb !== undefined) return flagFunction(verb, entryOf(LL_FLAGS, flag)!);
  const compare = /^(?:TIM_SetCompare|LL_TIM_OC_SetCompareCH)([1-4])$/.exec(name);
  if (compare) return setter(timer, `CCR${compare[1]}`);
  const capture = /^(?:TIM_GetCapture|LL_TIM_OC_GetCompareCH)([1-4])$/.exec(name);
  if (capture) return compareGetter(timer, () => Number(capture[1]));
  const polarity = /^TIM_OC([1-4])PolarityConfig$/.exec(name);
  if (polarity) return changing(timer, (board, tim, [, edge]) => setPolarity(board, tim, Number(polarity[1]), edge));
  const output = /^TIM_OC([1-4])Init$/.exec(name);
  if (!output) return undefined;
  return changing(timer, (board, tim, _, call) =>
    write(board, `${tim}->CCR${output[1]}`, call.member(1, 'TIM_Pulse') ?? 0),
  );
}

/** What an input has captured is not known, unless it was an echo, so that is listed for the user to set. */
export function compareGetter(find: FindBlock, channelIn: (args: readonly number[]) => number): Builtin {
  return reading(find, (board, name, args, call) => {
    const tim = timOf(board, name);
    const channel = channelIn(args);
    const { register, mask } = channelSelection(channel);
    const isUnknown = tim.get(board, register) & mask && !(tim.captured & (1 << channel));
    return isUnknown ? call.standIn() : tim.get(board, `CCR${channel}`);
  });
}

export const TIM_FUNCTIONS: Builtins = {
  TIM_TimeBaseInit: changing(timer, (board, name, _, call) => {
    const [PSC, ARR, RCR, mode] = ['Prescaler', 'Period', 'RepetitionCounter', 'CounterMode'].map((member) =>
      call.member(1, `TIM_${member}`),
    );
    setTimeBase(board, name, { PSC, ARR, RCR, CR1: mode });
  }),
  LL_TIM_Init: changing(timer, (board, name, _, call) => {
    const [PSC, ARR, RCR, mode] = ['Prescaler', 'Autoreload', 'RepetitionCounter', 'CounterMode'].map((member) =>
      call.member(1, member),
    );
    setTimeBase(board, name, { PSC, ARR, RCR, CR1: mode });
  }),
  ...each(
    'TIM_DeInit LL_TIM_DeInit',
    changing(timer, (board, name) => {
      for (const register of ['CR1', 'DIER', 'SMCR', 'CCMR1', 'CCMR2']) write(board, `${name}->${register}`, 0);
      setTimeBase(board, name, { PSC: 0, ARR: undefined, RCR: 0, CR1: 0 });
      write(board, `${name}->SR`, 0);
    }),
  ),
  TIM_Cmd: bitSetter('CR1', CR1.CEN),
  LL_TIM_EnableCounter: bitSetter('CR1', CR1.CEN, true),
  LL_TIM_DisableCounter: bitSetter('CR1', CR1.CEN, false),
  LL_TIM_IsEnabledCounter: reading(timer, (board, name) => read(board, `${name}->CR1`, CR1.CEN) & CR1.CEN),
  TIM_ARRPreloadConfig: bitSetter('CR1', CR1.ARPE),
  LL_TIM_EnableARRPreload: bitSetter('CR1', CR1.ARPE, true),
  LL_TIM_DisableARRPreload: bitSetter('CR1', CR1.ARPE, false),
  ...each('TIM_UpdateRequestConfig LL_TIM_SetUpdateSource', bitSetter('CR1', CR1.URS)),
  ...each('TIM_SelectOnePulseMode LL_TIM_SetOnePulseMode', bitSetter('CR1', CR1.OPM)),
  ...each('TIM_CounterModeConfig LL_TIM_SetCounterMode', fieldSetter('CR1', CR1.DIR | CR1.CMS)),

  ...each('TIM_SetCounter LL_TIM_SetCounter', setter(timer, 'CNT')),
  ...each('TIM_GetCounter LL_TIM_GetCounter', counterGetter(timer)),
  ...each('TIM_SetAutoreload LL_TIM_SetAutoReload', setter(timer, 'ARR')),
  LL_TIM_GetAutoReload: getter(timer, 'ARR'),
  LL_TIM_SetPrescaler: setter(timer, 'PSC'),
  ...each('TIM_GetPrescaler LL_TIM_GetPrescaler', getter(timer, 'PSC')),
  LL_TIM_SetRepetitionCounter: setter(timer, 'RCR'),
  TIM_PrescalerConfig: changing(timer, (board, name, [, prescaler, events]) => {
    write(board, `${name}->PSC`, prescaler);
    write(board, `${name}->EGR`, events);
  }),
  TIM_GenerateEvent: setter(timer, 'EGR'),

  TIM_ITConfig: changing(timer, (board, name, [, mask, state]) => switchBits(board, `${name}->DIER`, mask, state)),
  TIM_GetFlagStatus: reading(timer, (board, name, [, mask]) => hasFlag(board, name, mask)),
  TIM_GetITStatus: reading(timer, (board, name, [, mask]) =>
    hasFlag(board, name, mask & timOf(board, name).get(board, 'DIER')),
  ),
  ...each(
    'TIM_ClearFlag TIM_ClearITPendingBit',
    changing(timer, (board, name, [, mask]) => write(board, `${name}->SR`, ~mask)),
  ),

  LL_TIM_OC_Init: changing(timer, (board, name, [, channel], call) =>
    write(board, `${name}->CCR${channelOfLl(channel)}`, call.member(2, 'CompareValue') ?? 0),
  ),
  ...each(
    'TIM_ICInit TIM_PWMIConfig',
    changing(timer, (board, name, _, call) => {
      const channel = channelOf(call.member(1, 'TIM_Channel') ?? 0);
      // PWM input takes the first two channels.
      for (const each of call.name === 'TIM_ICInit' ? [channel] : [1, 2]) makeInput(board, name, each);
      if (call.name !== 'TIM_ICInit') return;
      setPolarity(board, name, channel, call.member(1, 'TIM_ICPolarity') ?? 0);
      enableChannel(board, name, channel);
    }),
  ),
  ...each(
    'LL_TIM_IC_SetActiveInput LL_TIM_IC_Init LL_TIM_IC_Config',
    changing(timer, (board, name, [, channel]) => makeInput(board, name, channelOfLl(channel))),
  ),
  ...each(
    'TIM_ETRClockMode1Config TIM_ETRClockMode2Config TIM_TIxExternalClockConfig TIM_ITRxExternalClockConfig',
    bitSetter('SMCR', ECE, true),
  ),
  ...each(
    'TIM_EncoderInterfaceConfig LL_TIM_SetEncoderMode',
    changing(timer, (board, name, [, mode]) => modify(board, `${name}->SMCR`, SMS, mode || BOTH_INPUTS)),
  ),
  LL_TIM_ENCODER_Init: changing(timer, (board, name, _, call) =>
    modify(board, `${name}->SMCR`, SMS, call.member(1, 'EncoderMode') || BOTH_INPUTS),
  ),
  TIM_InternalClockConfig: bitSetter('SMCR', SMS | ECE, false),
  TIM_SelectSlaveMode: fieldSetter('SMCR', SMS),
  LL_TIM_SetClockSource: fieldSetter('SMCR', SMS | ECE),
  TIM_TimeBaseStructInit: IGNORED,
};
