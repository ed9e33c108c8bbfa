/** A module's address map, pins and key figures, as Markdown. */
import { busTiming, executionNs, powerOnNs, PROFILES } from '../../chip/profiles';
import { cellAddress, chipOfRow } from '../../module/addresses';
import type { ModuleSpec } from '../../module/spec';
import type { Setup } from '../../rig/settings';
import { formatTime, hex } from '../../text/units';
import { bold, escapeMarkdown, markdownTable, paragraphs } from './markdown';

/** `setup` gives the controller, ROM and supply, which the file may have set apart from the module's own. */
export function moduleCard({ module, controller, rom, vdd }: Setup): string {
  const { name, maker, description, columns, rows, controllers, dimensions, pins, riseMs, fallMs, assumed } = module;
  const profile = PROFILES[controller];
  const bus = busTiming(profile, vdd);
  const time = (operation: 'clear' | 'entry-mode'): string => formatTime(executionNs(profile, operation, 'typical'));
  const size = (sides: readonly number[]): string => `${sides.map((side) => Number(side.toFixed(2))).join(' x ')} mm`;
  const figures = [
    `${controllers === 2 ? 'Two ' : ''}${profile.label}, ROM ${rom}, ${vdd} V`,
    `An instruction takes ${time('entry-mode')}, Clear and Home ${time('clear')}; power-on wait ${formatTime(powerOnNs(profile, vdd))}`,
    `E high for ${formatTime(bus.writePulse)} in a cycle of ${formatTime(bus.cycle)}, at least (${bus.source})`,
    ...(maker
      ? [`Outline ${size(dimensions.outline)}, view ${size(dimensions.view)}; rise ${riseMs} ms, fall ${fallMs} ms`]
      : []),
    `Pins: ${pinList(pins)}`,
    ...assumed,
  ];
  return paragraphs(
    `${bold(name)} · ${escapeMarkdown([maker, `${columns}x${rows}`, description].filter(Boolean).join(', '))}`,
    markdownTable([['Cells', 'DDRAM', 'Set with'], ...addressMap(module)]),
    figures.map((figure) => `- ${escapeMarkdown(figure)}`).join('\n'),
  );
}

/** The eight data lines always stand in a row, and are named as one. */
function pinList(pins: readonly string[]): string {
  const first = pins.findIndex((pin) => pin.startsWith('DB'));
  const dataLines = `${first + 1}-${first + 8} ${pins[first]}-${pins[first + 7]}`;
  return pins
    .map((pin, index) => `${index + 1} ${pin}`)
    .toSpliced(first, 8, dataLines)
    .join(', ');
}

function addressMap(module: ModuleSpec): string[][] {
  const { columns, rows, split, controllers } = module;
  const stretch = (label: string, row: number, first: number, count: number): string[] => {
    const start = cellAddress(module, first, row);
    return [label, `${hex(start)} to ${hex(start + count - 1)}`, hex(0x80 | start)];
  };
  const half = columns / 2;
  if (split) return [0, half].map((first) => stretch(`Columns ${first} to ${first + half - 1}`, 0, first, half));
  const enable = (row: number): string => (controllers === 2 ? ` (E${chipOfRow(module, row) + 1})` : '');
  return Array.from({ length: rows }, (_, row) => stretch(`Row ${row}${enable(row)}`, row, 0, columns));
}
