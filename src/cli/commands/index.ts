import type { Command } from '../command';
import { decode } from './decode';
import { exportCommand } from './export';
import { glyphs } from './glyphs';
import { lint } from './lint';
import { modules } from './modules';
import { render } from './render';

/** In the order of the help. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  render,
  lint,
  decode,
  export: exportCommand,
  glyphs,
  modules,
};
