/** What an array's name says about its contents. */

function anyOf(words: string): RegExp {
  return new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})s?$`);
}

const GLYPH_STEMS = /glyph|cgram|custom|icon|sprite|bitmap|smil[ey]|frown|arrow|batter[yi]|degree|thermometer/;
const GLYPH_WORDS = anyOf(`
  char character chr charmap sym symbol font logo heart bell note clock duck check tick cross face happy sad skull
  lock unlock speaker bar block drop droplet thermo batt wifi antenna signal pacman ghost alien dino bulb sun moon star`);
const OTHER_WORDS = anyOf(`
  pin gpio port mask month day step stepper halfstep coil phase motor gray mux channel seven sevenseg 7seg ssd
  led cathode anode keypad cmd command init reg register addr address crc prescaler div divider`);

export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|7seg/g) ?? []).map((word) => word.toLowerCase());
}

/** `other` is a name such as `ledPins` or `daysInMonth`. */
export function nameSuggests(name: string): 'glyph' | 'other' | undefined {
  if (GLYPH_STEMS.test(name.toLowerCase()) && !/pins?$/i.test(name)) return 'glyph';
  const words = wordsOf(name);
  if (words.some((word) => OTHER_WORDS.test(word))) return 'other';
  return words.some((word) => GLYPH_WORDS.test(word)) ? 'glyph' : undefined;
}
