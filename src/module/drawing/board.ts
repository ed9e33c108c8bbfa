/**
 * The circuit board and the bezel. Outline and view area are the sheet's; the places of holes and pins, and the
 * bezel's width, follow common practice.
 */
import type { ModuleSpec } from '../spec';
import { lettering } from './lettering';
import { type Box, centred, centreOf, circle, grown, moved, type Point, shaded, type Shape } from './shapes';

const PIN_PITCH = 2.54;
const FIRST_PIN = 8;
/** From the board's edges to the centres of holes and pins. */
const INSET = 2.5;
const LABEL_HEIGHT = 0.95;
const LABEL_ROOM = PIN_PITCH - 0.7;
/** What the bezel leaves free above and below, for the pins and their labels. */
const FREE_BOARD = 6.4;

const GOLD = '#d8b964';
const SILKSCREEN = '#eef6ee';
const TRACK = '#35a56b';

export function viewBoxOf({ dimensions: { outline, view } }: ModuleSpec): Box {
  return centred([outline[0] / 2, outline[1] / 2], view, 0.7);
}

function bezelOf(module: ModuleSpec): Box {
  const { outline, view } = module.dimensions;
  const width = Math.min(view[0] + 11, outline[0] - 8);
  const height = Math.min(view[1] + 14, outline[1] - 2 * FREE_BOARD);
  return centred(centreOf(viewBoxOf(module)), [width, height], 0.9);
}

/** One row along the top; on a board too short for that, the rest go along the bottom. */
function pinPlaces({ pins, dimensions: { outline } }: ModuleSpec): Point[] {
  const fits = FIRST_PIN + pins.length * PIN_PITCH < outline[0] - 2 * INSET;
  const perRow = fits ? pins.length : Math.ceil(pins.length / 2);
  return pins.map((_, pin) => [FIRST_PIN + (pin % perRow) * PIN_PITCH, pin < perRow ? 2 : outline[1] - 2]);
}

function pinLabel(name: string, [x, y]: Point, inward: number): Point[][] {
  const lines = name.length > 3 ? [name.slice(0, 3), name.slice(3)] : [name];
  return lines.flatMap((text, line) =>
    lettering(text, [x, y + inward * 2.1 + line * (LABEL_HEIGHT + 0.3)], LABEL_HEIGHT, LABEL_ROOM),
  );
}

function silkscreen(module: ModuleSpec, places: Point[], bezel: Box): Shape[] {
  const [width, height] = module.dimensions.outline;
  const labels = places.flatMap((place, pin) => pinLabel(module.pins[pin], place, place[1] < height / 2 ? 1 : -1));
  const [first, last] = [places[0], places[places.length - 1]];
  const numbers = [
    ...lettering('1', [first[0] - 1.8, first[1]], 1.2),
    ...lettering(`${places.length}`, [last[0] + 2.5, last[1]], 1.2),
  ];
  const left = last[1] > height / 2 ? last[0] + 4.5 : 2 * INSET + 1;
  const right = width - 2 * INSET - 1;
  const middle = (bezel.y + bezel.height + height) / 2 + 0.2;
  const name = lettering(module.name, [(left + right) / 2, middle], 1.7, right - left);
  return [
    { kind: 'lines', lines: labels, width: 0.13, color: SILKSCREEN },
    { kind: 'lines', lines: [...numbers, ...name], width: 0.19, color: SILKSCREEN, opacity: 0.88 },
  ];
}

function board(module: ModuleSpec, bezel: Box): Shape[] {
  const [width, height] = module.dimensions.outline;
  const outline: Box = { x: 0, y: 0, width, height, radius: 1 };
  const places = pinPlaces(module);
  const corners = [INSET, width - INSET].flatMap((x) => [INSET, height - INSET].map((y): Point => [x, y]));
  const holes = [...corners.map((centre) => circle(centre, 2.5)), ...places.map((centre) => circle(centre, 0.95))];
  const pads = places.map((centre, pin) => centred(centre, [1.8, 2.3], pin === 0 ? 0.15 : 0.9));
  const tracks = places.map(([x, y]): Point[] => [
    [x, y + (y < height / 2 ? 1 : -1)],
    [x, height / 2],
  ]);
  const mask = shaded(
    outline,
    'down',
    [
      [0, '#17794a', 1],
      [1, '#0e5e39', 1],
    ],
    holes,
  );
  return [
    mask,
    { kind: 'boxes', boxes: [outline], cutouts: [grown(outline, -0.3)], color: '#7fc596', opacity: 0.35 },
    { kind: 'lines', lines: tracks, width: 0.4, color: TRACK, opacity: 0.3 },
    { kind: 'boxes', boxes: [...corners.map((centre) => circle(centre, 3.9)), ...pads], cutouts: holes, color: GOLD },
    { kind: 'boxes', boxes: holes.map((hole) => grown(hole, 0.14)), cutouts: holes, color: '#8a6f2c' },
    ...silkscreen(module, places, bezel),
  ];
}

/** The pressed ribs that hold the glass, above and below the window. */
function ribs(bezel: Box, view: Box): Shape[] {
  const margin = view.y - bezel.y;
  const [x] = centreOf(bezel);
  const boxes = [bezel.y + margin * 0.45, bezel.y + bezel.height - margin * 0.45].map((y) =>
    centred([x, y], [view.width - 2, 0.7], 0.35),
  );
  return [
    { kind: 'boxes', boxes: boxes.map((box) => moved(box, 0, 0.16)), color: '#ffffff', opacity: 0.12 },
    { kind: 'boxes', boxes, color: '#0b0c0e' },
  ];
}

function frame(bezel: Box, view: Box): Shape[] {
  const shadows = [0.75, 0.5, 0.25].map((spread): Shape => {
    return { kind: 'boxes', boxes: [moved(grown(bezel, spread), 0, 0.4)], color: '#00140a', opacity: 0.17 };
  });
  return [
    ...shadows,
    shaded(bezel, 'down', [
      [0, '#666b72', 1],
      [0.06, '#33363b', 1],
      [1, '#08090a', 1],
    ]),
    shaded(grown(bezel, -0.28), 'down', [
      [0, '#2a2d31', 1],
      [1, '#15171a', 1],
    ]),
    ...ribs(bezel, view),
    shaded(grown(view, 0.4), 'down', [
      [0, '#030304', 1],
      [0.85, '#0c0d0f', 1],
      [1, '#454950', 1],
    ]),
  ];
}

/** All of a module but its glass. */
export function housing(module: ModuleSpec): Shape[] {
  const bezel = bezelOf(module);
  return [...board(module, bezel), ...frame(bezel, viewBoxOf(module))];
}
