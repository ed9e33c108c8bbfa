/**
 * Which channel the result of a chip's ADC belongs to, and how its bits lie in the registers. Sources: the datasheet of
 * the ATmega328P (ADMUX), and the headers of the vendors'
 * libraries. Not modelled: differential channels, the ATmega2560's MUX5, and a second converter beside the first.
 */
import type { Converter } from '../../../board/analog';
import type { Board } from '../../../board/board';
import { entryOf, type Part } from '../../../board/part';
import type { Target } from '../../../board/target';
import { wordSet } from '../../../text/words';

/** The calls that select a channel by their first argument. */
const SELECTING = wordSet(
  'set_adc_channel read_adc ADC_Read Adc_Read ADC_Get_Sample ADC1_Get_Sample ADC1_Read ADC_GetConversion ' +
    'ADC_SelectChannel ADCC_GetSingleConversion adc1_get_raw',
);
const RESOLUTIONS = wordSet('analogReadResolution analogSetWidth');
const TEN_BIT_CALLS = wordSet(
  'read_adc ADC_Read Adc_Read ADC_Get_Sample ADC1_Get_Sample ADC1_Read ADC_GetConversion ADC_GetConversionResult ' +
    'ADCC_GetSingleConversion ADCC_GetConversionResult ReadADC ADC1BUF0 ADCBUF0',
);
const TWELVE_BIT_CALLS = wordSet('HAL_ADC_GetValue ADC_GetConversionValue adc1_get_raw adc_read');
const [TEN_BITS, TWELVE_BITS, EIGHT_BITS] = [1023, 4095, 255];
const AVR = { channel: 0x0f, leftAdjusted: 0x20 };

/** What a call without a body does to the converter, if anything. It is given the call's arguments. */
export function converterSetUp(
  name: string,
  { isCcs }: Target,
): ((board: Board, index: number, value: number) => void) | undefined {
  if (RESOLUTIONS.has(name)) return ({ inputs }, _, bits) => void (inputs.analog.bits = bits);
  // CodeVision's `read_adc` takes a channel, and that of CCS a mode.
  if (!SELECTING.has(name) || (name === 'read_adc' && isCcs)) return undefined;
  return ({ inputs }, index, value) => {
    if (index === 0) inputs.analog.selected = value;
  };
}

/** Whether the call names the channel that it reads. */
export function takesChannel(name: string): boolean {
  return name === 'analogRead' || (SELECTING.has(name) && name !== 'read_adc');
}

/** The vendor's name for a channel of the chip's own converter. */
export function channelId({ target }: Pick<Board, 'target'>, number: number): string {
  if (target.isSketch && target.family.id === 'avr') return `A${number}`;
  return `${target.family.id === 'pic' ? 'AN' : 'ADC'}${number}`;
}

export function numbered(board: Board, number: number): ReturnType<Converter['channelOf']> {
  return { id: channelId(board, number), number };
}

function avrResult(shifts?: { right: number; left: number }): Converter {
  return Object.freeze({
    channelOf: (board: Board) => numbered(board, board.registers.get('ADMUX') & AVR.channel),
    scaleOf: () => TEN_BITS,
    shiftOf:
      shifts && (({ registers }: Board) => (registers.get('ADMUX') & AVR.leftAdjusted ? shifts.left : shifts.right)),
  });
}

/** Both bytes of a ten-bit result, by how it is justified. */
export const SHIFTS = { high: { right: 8, left: 2 }, low: { right: 0, left: -6 } };
const AVR_RESULTS: Readonly<Record<string, Converter>> = {
  ADC: avrResult(),
  ADCW: avrResult(),
  ADCH: avrResult(SHIFTS.high),
  ADCL: avrResult(SHIFTS.low),
};

function selectedByCall(name: string, scale: number): Converter {
  const channelOf: Converter['channelOf'] = (board) => {
    const selected = board.inputs.analog.nextSelected();
    return selected === undefined ? { id: name } : numbered(board, selected);
  };
  return Object.freeze({ channelOf, scaleOf: () => scale });
}

function converterNamed(name: string, { target, inputs }: Board): Converter | undefined {
  if (target.family.id === 'avr' && entryOf(AVR_RESULTS, name)) return AVR_RESULTS[name];
  if (name === 'read_adc' && inputs.replaced.get(name) === (EIGHT_BITS + 1) / 2)
    return selectedByCall(name, EIGHT_BITS);
  if (TEN_BIT_CALLS.has(name)) return selectedByCall(name, TEN_BITS);
  return TWELVE_BIT_CALLS.has(name) || /^ADC\d->DR$/.test(name) ? selectedByCall(name, TWELVE_BITS) : undefined;
}

export const ANALOG_RESULTS: Part = {
  // A vendor's constant for a channel is the channel's number, in all of these but the newer of ST's libraries.
  constantNamed: (name) => {
    const match = /^(?:ADC1?_CHANNEL_|ADC_Channel_|channel_AN)(\d\d?)$/.exec(name);
    return match ? Number(match[1]) : undefined;
  },
  powerOn({ inputs }) {
    inputs.analog.lookUps.push(converterNamed);
  },
};
