/** Every statement of the language, for the parser's messages, completion and hovers. Settings are in `SETTINGS`. */

export interface VocabularyEntry {
  /** A driver statement waits out its own instructions; a raw one is followed only by the pace. */
  group: 'driver' | 'raw';
  arguments: string;
  description: string;
  /** The fixed words that may stand at each place after the keyword. */
  words?: readonly (readonly string[])[];
  /** It spans lines, so it cannot stand in an `@lcd` comment. */
  block?: true;
}

const CURSOR_WORDS = ['cursor', 'blink'];

const ENTRIES = {
  init: {
    group: 'driver',
    arguments: '',
    description: 'Waits for power-on, wakes the controller, sets it up for the module, clears it and turns it on.',
  },
  clear: { group: 'driver', arguments: '', description: 'Clears the display and returns to the top left cell.' },
  home: { group: 'driver', arguments: '', description: 'Returns to the top left cell and undoes any shift.' },
  goto: { group: 'driver', arguments: 'COL, ROW', description: 'Moves to a cell; both count from 0.' },
  print: {
    group: 'driver',
    arguments: 'VALUE...',
    description: 'Writes strings, mapped from Unicode to the ROM, and byte values. {name} is a glyph.',
  },
  glyph: {
    group: 'driver',
    arguments: 'SLOT [NAME]',
    description: 'Loads the rows up to "end" as a custom character, then restores the DDRAM address.',
    block: true,
  },
  display: {
    group: 'driver',
    arguments: 'on|off [cursor] [blink]',
    description: 'Turns the display, the underline cursor and the blinking block on or off.',
    words: [['on', 'off'], CURSOR_WORDS, CURSOR_WORDS],
  },
  entry: {
    group: 'driver',
    arguments: 'increment|decrement [shift]',
    description: 'Sets which way the address moves after a write, and whether the display shifts with it.',
    words: [['increment', 'decrement'], ['shift']],
  },
  shift: {
    group: 'driver',
    arguments: 'cursor|display left|right [COUNT]',
    description: 'Moves the cursor, or scrolls the whole display.',
    words: [
      ['cursor', 'display'],
      ['left', 'right'],
    ],
  },
  backlight: { group: 'driver', arguments: 'on|off', description: 'Switches the backlight.', words: [['on', 'off']] },
  cmd: { group: 'raw', arguments: 'VALUE...', description: 'Sends instruction bytes, with RS low.' },
  data: { group: 'raw', arguments: 'VALUE...', description: 'Sends data bytes; a string is its UTF-8 bytes.' },
  nibble: { group: 'raw', arguments: 'VALUE... [rs=1]', description: 'Sends single transfers on DB7-4.' },
  read: {
    group: 'raw',
    arguments: 'status|data [expect VALUE]',
    description: 'Reads the busy flag and the address counter, or a byte of RAM.',
    words: [['status', 'data'], ['expect']],
  },
  i2c: {
    group: 'raw',
    arguments: 'ADDRESS VALUE...',
    description: 'One I2C write at 100 kHz: expander bytes on pcf8574, control and payload bytes on i2c.',
  },
  wait: { group: 'raw', arguments: 'TIME', description: 'Lets time pass, as in "wait 4.1ms".' },
  busy: { group: 'raw', arguments: '', description: 'Polls the busy flag until the controller is ready.' },
  select: {
    group: 'raw',
    arguments: '1|2',
    description: 'Chooses which controller of a 40x4 listens.',
    words: [['1', '2']],
  },
  repeat: { group: 'raw', arguments: 'COUNT', description: 'Runs the lines up to "end" that often.', block: true },
} satisfies Record<string, VocabularyEntry>;

export type Keyword = keyof typeof ENTRIES;

export const VOCABULARY: Record<Keyword, VocabularyEntry> = ENTRIES;
export const KEYWORDS = Object.keys(VOCABULARY) as Keyword[];

export function isKeyword(word: string): word is Keyword {
  return Object.hasOwn(VOCABULARY, word);
}

export function usageOf(keyword: Keyword): string {
  return `${keyword} ${VOCABULARY[keyword].arguments}`.trimEnd();
}

/** What other languages and libraries call a statement, for when a typo is no typo. */
export const OTHER_NAMES: ReadonlyMap<string, Keyword> = new Map([
  ['begin', 'init'],
  ['cls', 'clear'],
  ['command', 'cmd'],
  ['createchar', 'glyph'],
  ['cursor', 'goto'],
  ['delay', 'wait'],
  ['locate', 'goto'],
  ['loop', 'repeat'],
  ['move', 'goto'],
  ['println', 'print'],
  ['scroll', 'shift'],
  ['setcursor', 'goto'],
  ['sleep', 'wait'],
  ['text', 'print'],
  ['write', 'data'],
]);
