/** Which character a byte of text was typed as, so that `"°"` can be told from `"\xC2\xB0"`. */
import type { LiteralByte, TopLevel } from '../../c/ast';
import type { Cause, Site } from '../../rig/cause';
import { contains } from '../../text/source';

export interface Literal {
  bytes: LiteralByte[];
  top: TopLevel;
}

/** These look the same in every ROM. */
const PLAIN = /[ -[\]-}]/;

export class Literals {
  private readonly byAddress = new Map<number, Literal>();
  private readonly specialAt = new Map<number, LiteralByte>();
  /** The other characters that the program's literals hold, by their bytes. */
  private readonly special = new Map<string, string>();
  /** Bytes that are also written as numbers, and so may be meant. */
  private readonly escaped = new Set<string>();

  noteString(address: number, literal: Literal): void {
    this.byAddress.set(address, literal);
    this.noteCharacters(literal.bytes);
    literal.bytes.forEach((byte, index) => {
      if (!PLAIN.test(byte.character ?? '')) this.specialAt.set(address + index, byte);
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
      else if (!PLAIN.test(character)) this.special.set(sequence, character);
      sequence = '';
    });
  }

  /** The literal at an address, if its text is still there. */
  at(address: number, text: string): Literal | undefined {
    const literal = this.byAddress.get(address);
    const isIntact =
      literal &&
      (literal.bytes[text.length]?.value ?? 0) === 0 &&
      [...text].every((each, index) => literal.bytes[index]?.value === each.charCodeAt(0));
    return isIntact ? literal : undefined;
  }

  /** One cause for each byte of a text. Text that was copied or built is recognised by its bytes. */
  causes(site: Site, text: string, literal: Literal | undefined): Cause[] {
    if (literal) return literal.bytes.slice(0, text.length).map((byte) => causeOfByte(site, literal, byte));
    const causes: Cause[] = [];
    while (causes.length < text.length) {
      const at = causes.length;
      const sequence = PLAIN.test(text[at])
        ? undefined
        : [4, 3, 2, 1]
            .map((length) => text.slice(at, at + length))
            .find((each) => this.special.has(each) && !this.escaped.has(each));
      const character = sequence ? this.special.get(sequence) : PLAIN.test(text[at]) ? text[at] : undefined;
      for (let count = sequence?.length ?? 1; count > 0; count--) causes.push({ site, character });
    }
    return causes;
  }
}

export function causeOfByte(site: Site, { top }: Literal, byte: LiteralByte): Cause {
  const span = top.spanOfByte(byte);
  return { site, span: contains(site.span, span) ? span : undefined, character: byte.character };
}
