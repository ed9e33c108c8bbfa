import { CHARTS, DECODE_ONLY, FIRST_ROM_CODE, NO_CHARACTER, type RomName, SHARED_SHAPES } from './charts';

interface Mapping {
  /** From `FIRST_ROM_CODE` on. */
  characters: string[];
  codes: Map<string, number>;
}

const mappings: Partial<Record<RomName, Mapping>> = {};

function readChart(rom: RomName): Mapping {
  const characters = [...CHARTS[rom].join('')];
  const codes = new Map<string, number>();
  characters.forEach((character, index) => {
    const code = FIRST_ROM_CODE + index;
    if (character !== NO_CHARACTER && !DECODE_ONLY[rom]?.includes(code)) codes.set(character, code);
  });
  // Many cells are blank, and only this one is blank in every ROM.
  codes.set(' ', 0x20);
  for (const [guest, host] of SHARED_SHAPES[rom].split(' ')) codes.set(guest, codes.get(host)!);
  return { characters, codes };
}

function mappingOf(rom: RomName): Mapping {
  return (mappings[rom] ??= readChart(rom));
}

/** One code point; U+FFFD where Unicode has none for the shape. */
export function romCharacter(rom: RomName, code: number): string {
  return mappingOf(rom).characters[code - FIRST_ROM_CODE] ?? NO_CHARACTER;
}

/** The code that shows a character, also when it is spelled with a combining mark or as the ohm sign. */
export function romCode(rom: RomName, character: string): number | undefined {
  const { codes } = mappingOf(rom);
  return codes.get(character) ?? codes.get(character.normalize('NFC'));
}
