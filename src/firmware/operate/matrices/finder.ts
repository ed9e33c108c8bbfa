import type { Finder } from '../finder';

export const MATRICES: Finder = { list: () => [] };
