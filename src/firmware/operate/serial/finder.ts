import type { Finder } from '../finder';

export const SERIAL_LINES: Finder = { list: () => [] };
