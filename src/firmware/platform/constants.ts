/** The constants of the vendors' headers that matter to a display. Any other reads as a stand-in. */
import type { Target } from './target';

function table(text: string): [string, number][] {
  return text
    .trim()
    .split(/\s+/)
    .map((entry) => [entry.split('=')[0], Number(entry.split('=')[1])]);
}

const COMMON = new Map(
  table(`
  HIGH=1 LOW=0 TRUE=1 FALSE=0 INPUT=0 OUTPUT=1 INPUT_PULLUP=2 INPUT_PULLDOWN=3 LED_BUILTIN=13 DEC=10 HEX=16 OCT=8 BIN=2
  LSBFIRST=0 MSBFIRST=1 POSITIVE=0 NEGATIVE=1 LCD_5x8DOTS=0 LCD_5x10DOTS=4 NO_KEY=0 EOF=-1 CHAR_BIT=8 RAND_MAX=32767
  INT8_MAX=127 UINT8_MAX=255 INT16_MAX=32767 UINT16_MAX=65535 INT32_MAX=2147483647 UINT32_MAX=4294967295
  GPIO_PIN_SET=1 GPIO_PIN_RESET=0 SET=1 RESET=0 Bit_SET=1 Bit_RESET=0 ENABLE=1 DISABLE=0 HAL_OK=0 HAL_ERROR=1 ESP_OK=0
  ESP_FAIL=-1 GPIO_OUT=1 GPIO_IN=0 I2C_MASTER_WRITE=0 I2C_MASTER_READ=1 I2C_CR1_START=256 I2C_CR1_STOP=512 pdTRUE=1 pdPASS=1
  CS00=0 CS01=1 CS02=2 CS10=0 CS11=1 CS12=2 CS20=0 CS21=1 CS22=2 WGM00=6 WGM01=3 WGM12=3 WGM13=4 WGM20=6 WGM21=3
  COM00=4 COM01=5 COM20=4 COM21=5 FOC0=7 FOC2=7 ICES1=6 ICNC1=7
  TWINT=7 TWEA=6 TWSTA=5 TWSTO=4 TWEN=2 TWIE=0 TW_WRITE=0 TW_READ=1 TW_START=8 TW_REP_START=16 TW_MT_SLA_ACK=24
  TW_MT_SLA_NACK=32 TW_MT_DATA_ACK=40 TW_MT_DATA_NACK=48 TW_MR_SLA_ACK=64 TW_MR_SLA_NACK=72 TW_MR_DATA_ACK=80
  _LCD_CLEAR=1 _LCD_RETURN_HOME=2 _LCD_TURN_OFF=8 _LCD_TURN_ON=12 _LCD_CURSOR_OFF=12 _LCD_UNDERLINE_ON=14
  _LCD_BLINK_CURSOR_ON=15 _LCD_MOVE_CURSOR_LEFT=16 _LCD_MOVE_CURSOR_RIGHT=20 _LCD_SHIFT_LEFT=24 _LCD_SHIFT_RIGHT=28
  _LCD_FIRST_ROW=128 _LCD_SECOND_ROW=192 _LCD_THIRD_ROW=148 _LCD_FOURTH_ROW=212
  LCD_DISP_OFF=8 LCD_DISP_ON=12 LCD_DISP_ON_BLINK=13 LCD_DISP_ON_CURSOR=14 LCD_DISP_ON_CURSOR_BLINK=15`),
);

export const FLOAT_CONSTANTS = new Map([
  ['PI', Math.PI],
  ['M_PI', Math.PI],
  ['HALF_PI', Math.PI / 2],
  ['TWO_PI', Math.PI * 2],
  ['DEG_TO_RAD', Math.PI / 180],
  ['RAD_TO_DEG', 180 / Math.PI],
  ['NAN', NaN],
  ['INFINITY', Infinity],
]);

/** CCS numbers a pin by its port's address and its bit. */
export const CCS_FIRST_PIN = 40;
const FIRST_ANALOG_PIN = 14;

const PATTERNS: [RegExp, (match: RegExpExecArray) => number][] = [
  [
    /^(?:(?:LL_)?GPIO_P(?:IN|in)_|BIT|GPIO_(?:ODR_ODR?_?|BSRR_BS_?|BRR_BR_?|IDR_IDR?_?))(\d\d?)$/,
    ([, bit]) => 2 ** Number(bit),
  ],
  [/^GPIO_BSRR_BR_?(\d\d?)$/, ([, bit]) => 2 ** (16 + Number(bit))],
  [/^BIT([A-F])$/, ([, bit]) => 2 ** parseInt(bit, 16)],
  [/^GPIO_NUM_(\d\d?)$/, ([, pin]) => Number(pin)],
  [/^PIN_([A-G])([0-7])$/i, ([, port, bit]) => CCS_FIRST_PIN + (parseInt(port, 17) - 10) * 8 + Number(bit)],
];

export function platformConstant(target: Target, name: string): number | undefined {
  const { family, isSketch } = target;
  const known =
    COMMON.get(name) ??
    (family === 'pic' && /^_?lcd_/i.test(name) ? COMMON.get(name.toUpperCase().replace(/^_?/, '_')) : undefined);
  if (known !== undefined) return known;
  if (/^(F_CPU|_XTAL_FREQ|SystemCoreClock)$/.test(name)) return target.clockHz;
  if (/^portTICK_(PERIOD|RATE)_MS$/.test(name)) return tickMs(target);
  if (name === 'INT_MAX') return 2 ** (target.int.size * 8 - 1) - 1;
  const avrBit = family === 'avr' ? /^(?:P|PORT|PIN|DD)[A-L]?([0-7])$/.exec(name) : null;
  if (avrBit) return Number(avrBit[1]);
  const pin = isSketch ? /^(A|D|P[A-F])(\d\d?)$/.exec(name) : null;
  if (pin)
    return (
      Number(pin[2]) +
      (pin[1] === 'D' ? 0 : pin[1] === 'A' ? FIRST_ANALOG_PIN : 64 + (parseInt(pin[1][1], 16) - 10) * 16)
    );
  for (const [pattern, value] of PATTERNS) {
    const match = pattern.exec(name);
    if (match) return value(match);
  }
  return undefined;
}

/** FreeRTOS's tick: ESP-IDF's default, or everybody else's. */
export function tickMs({ family, isSketch }: Target): number {
  return family === 'esp' && !isSketch ? 10 : 1;
}
