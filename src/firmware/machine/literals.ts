/** Which character a byte of text was typed as, so that `"°"` can be told from `"\xC2\xB0"`. */
import type { LiteralByte, TopLevel } from '../../c/ast';
import type { Cause, Site } from '../../rig/cause';
import { contains } from '../../text/source';

export interface Literal {
  bytes: LiteralByte[];
  top: TopLevel;
}

/** The longest character in UTF-8 has four bytes. */
const SEQUENCE_LENGTHS = [4, 3, 2, 1];

/** These look the same in every ROM: ASCII, but for the backslash and the tilde. */
function isPlain(character: string | undefined): boolean {
  return character !== undefined && character >= ' ' && character <= '}' && character !== '\\';
}

export function hasSpecialBytes(bytes: readonly LiteralByte[]): boolean {
  return bytes.some(({ character }) => !isPlain(character));
}

export class Literals {
  private readonly byAddress = new Map<number, Literal>();
  private readonly specialAt = new Map<number, LiteralByte>();
  /** The other characters that the program's literals hold, by their bytes. */
  private readonly special = new Map<string, string>();
  /** Bytes that are also written as numbers, and so may be meant. */
  private readonly escaped = new Set<string>();

  /** `literal` is frozen, so that copies of the run share it. */
  noteString(address: number, literal: Literal): void {
    if (this.byAddress.get(address) === literal) return;
    this.byAddress.set(address, literal);
    if (!hasSpecialBytes(literal.bytes)) return;
    this.noteCharacters(literal.bytes);
    literal.bytes.forEach((byte, index) => {
      if (!isPlain(byte.character)) this.specialAt.set(address + index, byte);
    });
  }

  /** For a byte that a loop has read out of a string by itself. */
  characterAt(address: number, value: number): string | undefined {
    const byte = this.specialAt.get(address);
    return byte?.value === value ? byte.character : undefined;
  }

  noteCharacters(bytes: LiteralByte[]): void {
    let sequence = '';
    bytes.forEach(({ value, character, token, offset }, index) => {
      sequence += String.fromCharCode(value);
      if (bytes[index + 1]?.token === token && bytes[index + 1].offset === offset) return;
      if (character === undefined) this.escaped.add(sequence);
      else if (!isPlain(character)) this.special.set(sequence, character);
      sequence = '';
    });
  }

  /** The literal at an address, if its text is still there. */
  at(address: number, text: string): Literal | undefined {
    const literal = this.byAddress.get(address);
    if (!literal || (literal.bytes[text.length]?.value ?? 0) !== 0) return undefined;
    for (let index = 0; index < text.length; index++) {
      if (literal.bytes[index]?.value !== text.charCodeAt(index)) return undefined;
    }
    return literal;
  }

  /** One cause for each byte of a text. Text that was copied or built is recognised by its bytes. */
  causes(site: Site, text: string, literal: Literal | undefined): Cause[] {
    if (literal) return literal.bytes.slice(0, text.length).map((byte) => causeOfByte(site, literal, byte));
    const causes: Cause[] = [];
    while (causes.length < text.length) {
      const at = causes.length;
      if (isPlain(text[at])) {
        causes.push({ site, character: text[at] });
        continue;
      }
      const sequences = SEQUENCE_LENGTHS.map((length) => text.slice(at, at + length));
      const sequence = sequences.find((each) => this.special.has(each) && !this.escaped.has(each));
      const character = sequence && this.special.get(sequence);
      for (let count = sequence?.length ?? 1; count > 0; count--) causes.push({ site, character });
    }
    return causes;
  }
}

export function causeOfByte(site: Site, { top }: Literal, byte: LiteralByte): Cause {
  const span = top.spanOfByte(byte);
  return { site, span: contains(site.span, span) ? span : undefined, character: byte.character };
}
