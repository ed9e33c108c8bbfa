import type { Finder } from '../finder';

export const LIBRARY_CONTROLS: Finder = { list: () => [] };
