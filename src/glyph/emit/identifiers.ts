/** From what a user calls a glyph to a name that the target's compiler takes. */
import { wordSet } from '../../text/words';

/** Keywords of C and C++, and the names in the C library and the Arduino core that a picture may well be called. */
const C_WORDS = wordSet(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const consteval
  constexpr constinit const_cast continue decltype default delete do double dynamic_cast else enum explicit export extern
  false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq
  private protected public register reinterpret_cast requires restrict return short signed sizeof static static_assert
  static_cast struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned using
  virtual void volatile while xor xor_eq
  abs bit boolean byte ceil clock code cos data degrees delay div exit exp floor free gamma index isnan lcd link linux log
  loop main map max micros millis min pause pow radians rand random read remove round select setup signal sin sleep sq sqrt
  square tan time tone unix wait word write y0 y1 yield
  AVR BIN CHANGE DEC DEFAULT EOF FALLING HEX HIGH INPUT LOW NULL OCT OUTPUT PI PROGMEM RISING Serial SP SPI SREG String Wire
  lcd_command lcd_data pgm_read_byte`);
/** Arduino's binary constants and pins, AVR's port registers, and the standard's type names. */
const C_PATTERNS = /^(?:B[01]{1,8}|A\d\d?|P[A-L]\d|(?:PORT|PIN|DDR)[A-L]\d?|F|[XYZ][LH]|\w+_t)$/;

const PYTHON_WORDS = wordSet(`
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield bytearray chr column lcd print range row time`);

/** ASCII letters, digits and underscores, starting with a letter. */
export function plainName(name: string): string {
  const ascii = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[\W_]+/g, '_');
  const trimmed = ascii.replace(/^_|_$/g, '');
  return /^[a-z]/i.test(trimmed) ? trimmed : `glyph${trimmed && '_'}${trimmed}`;
}

export function cName(name: string): string {
  const plain = plainName(name);
  return C_WORDS.has(plain) || C_PATTERNS.test(plain) ? `${plain}_glyph` : plain;
}

export function pythonName(name: string): string {
  const plain = plainName(name);
  return PYTHON_WORDS.has(plain) ? `${plain}_glyph` : plain;
}

/** Rust has no keyword in capitals. */
export function rustName(name: string): string {
  return plainName(name)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toUpperCase();
}

/** Each assembler has other mnemonics and registers, and none starts like this. */
export function assemblyName(name: string): string {
  const plain = plainName(name);
  return plain.startsWith('glyph') ? plain : `glyph_${plain}`;
}

/** Gives each name out once, numbering the repeats. */
export function nameGiver(taken: Iterable<string>): (name: string) => string {
  const used = new Set(taken);
  const repeats = new Map<string, number>();
  return (name) => {
    let [free, count] = [name, repeats.get(name) ?? 1];
    while (used.has(free)) free = `${name}_${++count}`;
    repeats.set(name, count);
    used.add(free);
    return free;
  };
}
