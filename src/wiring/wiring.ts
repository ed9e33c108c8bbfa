import { BACKPACK_NAMES, type BackpackName, BACKPACKS } from '../rig/expander';
import type { BusName } from '../rig/settings';
import { hex } from '../text/units';

export interface Line {
  port: string;
  bit: number;
}

export type DataLines = (Line | undefined)[];

export interface Wiring {
  e: Line;
  /** Missing where the program never sends text, or never reads. */
  rs?: Line;
  rw?: Line;
  /** From the lowest: four lines or eight. One that never rises may be missing. */
  data: DataLines;
}

export interface I2cLines {
  scl: Line;
  sda: Line;
}

/** How a program reaches its display, other than through a library. */
export interface Connection {
  wiring?: Wiring;
  /** The address of a controller that has I2C of its own. */
  nativeI2c?: number;
  /** I2C that the program clocks out by hand; what lies behind it may be still unknown. */
  bridge?: I2cLines;
  /** Byte functions are recognised by their names and not run. */
  intercept?: true;
}

const EXPANDER_PREFIX = 'i2c';

export function expanderPort(address: number): string {
  return `${EXPANDER_PREFIX}${address}`;
}

export function isExpanderPort(port: string): boolean {
  return port.startsWith(EXPANDER_PREFIX);
}

export function lineName(port: string, bit: number): string {
  if (port.startsWith('pin')) return `pin ${Number(port.slice(3)) * 32 + bit}`;
  if (isExpanderPort(port)) return `P${bit}`;
  if (port === 'shift') return `Q${bit}`;
  return /\d/.test(port) ? `P${port}.${bit}` : `P${port}${bit}`;
}

export function backpackOf({ e, rs, data }: Wiring): BackpackName | undefined {
  if (!isExpanderPort(e.port)) return undefined;
  const maskOf = (line: Line | undefined): number => (line ? 1 << line.bit : 0);
  return BACKPACK_NAMES.find((name) => {
    const map = BACKPACKS[name];
    return (
      map.e === maskOf(e) &&
      (!rs || map.rs === maskOf(rs)) &&
      map.data.every((mask, index) => mask === maskOf(data[index]))
    );
  });
}

export function busOf({ e, data }: Wiring): BusName {
  if (isExpanderPort(e.port)) return 'pcf8574';
  return data.length === 4 ? '4bit' : '8bit';
}

export function describeWiring({ e, rs, rw, data }: Wiring): string {
  const name = (line: Line | undefined): string => (line ? lineName(line.port, line.bit) : 'unused');
  const controls = Object.entries({ RS: rs, 'R/W': rw, E: e }).flatMap(([signal, line]) =>
    line ? [`${signal} ${name(line)}`] : [],
  );
  const isRun = data.every((line, index) => line && line.port === data[0]?.port && line.bit === data[0].bit + index);
  const lines = isRun ? `${name(data[0])} to ${name(data.at(-1))}` : data.map(name).join(', ');
  const expander = isExpanderPort(e.port)
    ? `an I2C expander at ${hex(Number(e.port.slice(EXPANDER_PREFIX.length)))} with `
    : '';
  return `${expander}${controls.join(', ')}, D${8 - data.length}-D7 ${lines}`;
}
