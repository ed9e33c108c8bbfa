/** The FreeRTOS application in programs/proofer, and the screen that it must show. */
import { corePath, readSource } from '../../src/cli/files';
import type { Report } from '../../src/service/report';
import type { Application } from './applications';
import { type Folders, remark, SIDE_NAMES, SIDES } from './compare';
import { endingOf, render } from './render';

const root = corePath('scripts/bench/programs/proofer');
export const RTOS_PROGRAM: Application = { name: 'proofer', file: `${root}/Core/Src/main.c`, root };

/** The header comment of main.c draws the screen at this time, with each row between bars. */
const SCREEN_TIME = '3.5s';

function expectedRows(): string[] {
  const lines = readSource(RTOS_PROGRAM.file).text.split('\n');
  return lines.filter((line) => line.startsWith(' *   |')).map((line) => line.split('|')[1]);
}

export function checkRtosScreen(folders: Folders): void {
  const expected = expectedRows();
  for (const side of SIDES) {
    const run = render(folders[side], RTOS_PROGRAM.file, '--format', 'json', '--at', SCREEN_TIME);
    const rows = run.failure ? [] : (JSON.parse(run.output) as Report).screen.rows;
    if (rows.join('\n') === expected.join('\n')) {
      remark(`${SIDE_NAMES[side]}: shows the right screen at ${SCREEN_TIME}.`);
      continue;
    }
    const verdict = `does NOT show the right screen at ${SCREEN_TIME}, so its times are not those of the whole program.`;
    remark(`${SIDE_NAMES[side]}: ${verdict}`, side === 'tree');
    if (side === 'release') continue;
    for (const [index, row] of expected.entries()) remark(`  expected |${row}|  shown |${rows[index] ?? ''}|`);
    remark(`  ${endingOf(run)}`);
  }
}
