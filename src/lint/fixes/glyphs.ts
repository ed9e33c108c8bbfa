import { slotCode, slotCount } from '../../glyph/bitmap';
import { nameOfCharacter, rowsOfCharacter } from '../../glyph/library';
import { spell, STYLES } from '../../glyph/styles';
import type { Site } from '../../rig/cause';
import type { Span } from '../../text/source';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';
import { cgram } from '../surveys/cgram';
import { PLACED, placement } from '../surveys/placement';
import { escapeAs } from './literals';
import { fixOf, insertBefore } from './statements';

/** Loads a character that the ROM lacks into a free slot, just before the script statement that shows it at `places`. */
export function addGlyph(
  context: Context,
  site: Site,
  step: number,
  character: string,
  places: Span[],
): Fix | undefined {
  const rows = site.syntax === 'script' && site.verb !== 'i2c' ? rowsOfCharacter(character) : undefined;
  if (!rows) return undefined;
  const height = context.get(placement).flags[step] & PLACED.tall ? 11 : 8;
  const { loaded, used } = context.get(cgram);
  // `glyph` loads both controllers.
  const taken = loaded[0] | loaded[1] | used[0] | used[1];
  const slot = Array.from({ length: slotCount(height) }, (_, each) => each).find((each) => !(taken & (1 << each)));
  if (slot === undefined) return undefined;

  const names = context.get(glyphNames);
  let name = nameOfCharacter(character);
  while (names.has(name.toLowerCase())) name += '_';
  const block = [`glyph ${slot} ${name}`, ...rows.map((row) => `  ${spell(row, STYLES.art)}`), 'end'];
  const uses = places.map((span) => {
    const takesName = site.verb === 'print' && context.fileText(span.file)[span.start - 1] !== "'";
    return takesName ? { span, text: `{${name}}` } : escapeAs(context, site, span, slotCode(slot, height));
  });
  return fixOf(`Add "${character}" as glyph ${slot}`, [...insertBefore(context, site, block)!, ...uses]);
}

function glyphNames({ reading }: Context): Set<string> {
  const headers = reading.sources[0].text.matchAll(/^[ \t]*glyph[ \t]+[^\s,]+[ \t,]+(\w+)/gim);
  return new Set([...headers].map((header) => header[1].toLowerCase()));
}
