import type { Finder } from '../finder';

export const ENCODERS: Finder = { list: () => [] };
