import type { Finder } from '../finder';

export const VALUES: Finder = { list: () => [] };
