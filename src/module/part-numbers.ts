/** Part numbers by the coding tables of the RC1604A, RC2004A and LC162E sheets. */
import type { RomName } from '../chip/rom';
import { CATALOGUE, DATASHEET_MODULES, moduleOfSize } from './catalogue';
import { GLASS, LIGHT } from './colors';
import type { Look, ModuleSpec } from './spec';

type Table<T> = readonly (readonly [codes: string, words: string, value: T])[];

const RAYSTAR_GLASS: Table<Look> = [
  ['P', 'TN gray', GLASS.gray],
  ['H', 'HTN gray', GLASS.gray],
  ['G', 'STN gray', GLASS.gray],
  ['Y', 'STN yellow-green', GLASS.yellowGreen],
  ['F', 'FSTN positive', GLASS.white],
  ['S', 'FSC positive', GLASS.white],
  ['B', 'STN negative, blue', GLASS.blue],
  ['U', 'HTN negative, blue', GLASS.blue],
  ['V', 'FSTN negative, blue', GLASS.blue],
  ['N', 'TN negative', GLASS.black],
  ['L', 'VA negative', GLASS.black],
  ['I', 'HTN negative, black', GLASS.black],
  ['TD', 'FSTN negative, black', GLASS.black],
  ['K', 'FSC negative', GLASS.black],
  ['E', 'ISTN negative, black', GLASS.black],
  ['C', 'CSTN negative, black', GLASS.black],
  ['A', 'ASTN negative, black', GLASS.black],
];

const RAYSTAR_LIGHT: Table<string | undefined> = [
  ['N', 'no', undefined],
  ['WDFK', 'white', LIGHT.white],
  ['YM', 'yellow-green', LIGHT.yellowGreen],
  ['GT', 'green', LIGHT.green],
  ['BJ', 'blue', LIGHT.blue],
  ['P', 'blue-green', LIGHT.blueGreen],
  ['AL', 'amber', LIGHT.amber],
  ['RI', 'red', LIGHT.red],
  ['O', 'orange', LIGHT.orange],
  ['E', 'yellow', LIGHT.yellow],
  ['X', 'two-colour', LIGHT.white],
  ['SC', 'RGB', LIGHT.white],
];

/** The sheets list JW and ES. Other codes go by their first letter: Japanese, European or Cyrillic. */
const RAYSTAR_FONTS: Table<RomName> = [
  ['J', 'JW', 'a00'],
  ['E', 'ES', 'european'],
  ['C', '', 'cyrillic'],
];

const LAUREL_GLASS: Table<Look> = [
  ['T', 'TN gray', GLASS.gray],
  ['N', 'TN negative, blue', GLASS.blue],
  ['S', 'STN yellow-green', GLASS.yellowGreen],
  ['G', 'STN gray', GLASS.gray],
  ['B', 'STN negative, blue', GLASS.blue],
  ['F', 'FSTN white', GLASS.white],
  ['K', 'FSTN negative, black', GLASS.black],
  ['L', 'FSTN negative, blue', GLASS.blue],
  ['Q', 'FFSTN negative, black', GLASS.black],
];

const LAUREL_LIGHT: Table<string | undefined> = [
  ['N', 'no', undefined],
  ['Y', 'yellow-green', LIGHT.yellowGreen],
  ['B', 'blue', LIGHT.blue],
  ['W', 'white', LIGHT.white],
  ['G', 'green', LIGHT.green],
  ['A', 'amber', LIGHT.amber],
  ['R', 'red', LIGHT.red],
  ['M', 'multi-colour', LIGHT.white],
  ['C', 'RGB', LIGHT.white],
];

function lookUp<T>(table: Table<T>, code: string): Table<T>[number] | undefined {
  return table.find(([codes]) => codes.includes(code));
}

/** A size, a datasheet module, or another Raystar or Laurel part number. Case does not matter. */
export function findModule(text: string): ModuleSpec | undefined {
  const name = text.replace('×', 'x').toUpperCase();
  return CATALOGUE.find((each) => each.name.toUpperCase() === name) ?? decodeRaystar(name) ?? decodeLaurel(name);
}

function decodeRaystar(name: string): ModuleSpec | undefined {
  const match = /^RC(\d\d)(\d\d)[A-Z0-9]{1,2}-([A-Z])[A-L0-5]([A-Z])(?:-([A-Z][A-Z0-9#]*))?$/.exec(name);
  if (!match) return undefined;
  const [, columns, rows, glass, light, special = ''] = match;
  const part = assemble(name, 'Raystar', columns, rows, lookUp(RAYSTAR_GLASS, glass), lookUp(RAYSTAR_LIGHT, light));
  if (!part) return undefined;
  const font = special === '' ? undefined : lookUp(RAYSTAR_FONTS, special[0]);
  const rom = font?.[2] ?? 'a00';
  const assumed = [...part.assumed, 'The part number names no controller; an HD44780 is assumed.'];
  if (special.slice(0, 2) !== font?.[1]) assumed.push(`The sheets do not list its font code; ROM ${rom} is assumed.`);
  return { ...part, rom, assumed };
}

function decodeLaurel(name: string): ModuleSpec | undefined {
  const match = /^LC(\d\d)(\d)[A-Z0-9]{1,2}-([A-Z])[RFM]([NLDEC])([A-Z]?)[SH][369U][NV]?(?:-([A-Z0-9]+))?$/.exec(name);
  if (!match) return undefined;
  const [, columns, rows, glass, lightType, color, version] = match;
  const light = lookUp(LAUREL_LIGHT, lightType === 'N' || color === '' ? 'N' : color);
  const part = assemble(name, 'Laurel', columns, rows, lookUp(LAUREL_GLASS, glass), light);
  if (!part) return undefined;
  if (version === 'D') return { ...part, controller: 'splc780d1' };
  return { ...part, assumed: [...part.assumed, 'The version code is unknown; an HD44780 with ROM a00 is assumed.'] };
}

function assemble(
  name: string,
  maker: string,
  columns: string,
  rows: string,
  glass: Table<Look>[number] | undefined,
  light: Table<string | undefined>[number] | undefined,
): ModuleSpec | undefined {
  const size = moduleOfSize(Number(columns), Number(rows));
  if (!size || !glass || !light) return undefined;
  const series = name.split('-')[0];
  const sibling = DATASHEET_MODULES.find((each) => each.name.startsWith(`${series}-`));
  return {
    ...size,
    name,
    maker,
    description: `${glass[1]}, ${light[1]} backlight`,
    look: { ...glass[2], backlight: light[2] },
    rgbBacklight: light[1] === 'RGB',
    dimensions: (sibling ?? size).dimensions,
    assumed: [
      `Decoded from the part number; supply, pins${sibling ? '' : ', dimensions'} and glass speed are generic.`,
    ],
  };
}
