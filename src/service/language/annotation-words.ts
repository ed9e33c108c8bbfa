/** What may open an `@lcd` comment in C, besides settings and script statements. */
import { COMMON_BOARDS } from '../../targets/hardware/boards';

export interface AnnotationWord {
  description: string;
  /** Its `name=` options, each with the values to offer. */
  options?: Readonly<Record<string, readonly string[]>>;
}

const PINS = ['rs', 'rw', 'e', 'data', 'd4', 'd5', 'd6', 'd7'];

/** These also take settings as options. */
export const ARRAY_WORDS: Readonly<Record<string, AnnotationWord>> = {
  commands: { description: 'The array below holds instruction bytes.' },
  text: { description: 'The array or string below holds data bytes.', options: { at: ['0,0', '0,1'] } },
  screen: { description: 'The strings below are the rows of one screen.' },
  glyphs: {
    description: 'The array below holds custom characters, eight rows each.',
    options: { slot: [...'01234567'] },
  },
  table: {
    description: 'The array below holds records of the fields rs, byte, us, ms and _.',
    options: { fields: ['rs,byte,ms', 'rs,byte,us', 'byte,ms', 'byte,us', 'rs,byte'] },
  },
  words: { description: 'The array below holds words whose bit 8 is RS.' },
  escaped: {
    description: 'In the text below, a prefix marks the next byte as an instruction.',
    options: { prefix: ['0xFE'] },
  },
  nibbles: { description: 'The array below holds single 4-bit transfers, with RS low.' },
  i2c: { description: 'The array below is one I2C write.', options: { address: ['0x27', '0x3F', '0x3C'] } },
};

export const FIRMWARE_WORDS: Readonly<Record<string, AnnotationWord>> = {
  pins: {
    description: 'Gives the wiring, as in "pins rs=P3_0 e=P3_1 data=P1".',
    options: Object.fromEntries(PINS.map((pin) => [pin, []])),
  },
  driver: {
    description: 'Names the functions that send a byte, as in "driver cmd=lcd_cmd data=lcd_putc".',
    options: { cmd: [], data: [], send: [] },
  },
  delay: { description: 'Gives one unit of a software delay, as in "delay Delay=8ms".' },
  assume: { description: 'Gives inputs their values, as in "assume analogRead=512".' },
  scenario: { description: 'A test of the program, as in: scenario save: press OK; expect "Saved"' },
  build: {
    description: 'Says how the program is put together, as in "build with=lcd.c define=BOARD=2".',
    options: {
      entry: [],
      with: [],
      define: [],
      clock: ['1MHz', '8MHz', '12MHz', '16MHz'],
      board: COMMON_BOARDS.map(({ name }) => name),
      env: [],
    },
  },
};

export const IGNORE_DESCRIPTIONS: Readonly<Record<string, AnnotationWord>> = {
  ignore: { description: 'Silences rules on this line, or on the next if the comment stands alone.' },
  'ignore-file': { description: 'Silences rules in the whole file.' },
};
