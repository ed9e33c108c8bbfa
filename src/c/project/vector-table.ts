/**
 * The handlers that a Tiva's start-up file names. TI's files have no weak names, so users enter their own in the table.
 * The positions are those of the TM4C123GH6PM datasheet (2.5.2).
 */
import { folderOf, joinPath } from '../../text/paths';
import type { FileReader } from '../../text/source';
import { isPartOfProject, parentOf } from './neighbourhood';

const START_UP_FILE = /startup\w*\.[cs]$/i;
const MOST_FILES = 2;
/** TI's tables say so beside the first interrupt. Other vendors' have other interrupts. */
const TIVA_MARK = 'GPIO Port A';
const FIRST_IRQ_SLOT = 16;
const TIMER_IRQS = [19, 21, 23, 35, 70, 92];
const UART_IRQS = [5, 6, 33, 59, 60, 61, 62, 63];
const PORT_IRQS = { A: 0, B: 1, C: 2, D: 3, E: 4, F: 30 };
const USUAL_NAMES = new Map([
  [FIRST_IRQ_SLOT - 1, 'SysTick_Handler'],
  ...TIMER_IRQS.map((irq, timer) => [FIRST_IRQ_SLOT + irq, `TIMER${timer}A_Handler`] as const),
  ...UART_IRQS.map((irq, uart) => [FIRST_IRQ_SLOT + irq, `UART${uart}_Handler`] as const),
  ...Object.entries(PORT_IRQS).map(([port, irq]) => [FIRST_IRQ_SLOT + irq, `GPIO${port}_Handler`] as const),
]);

/** From an array in C, or from `DCD` lines in assembly. */
function entriesOf(text: string): string[] {
  const words = [...text.matchAll(/^[ \t\w]*\bDCD[ \t]+(\w+)/gm)].map(([, name]) => name);
  if (words.length > 0) return words;
  const code = text.replace(/\/\/.*/g, '').replace(/\/\*[^]*?(?:\*\/|$)/g, '');
  const start = code.search(/=\s*\{/);
  const list = start < 0 ? '' : code.slice(code.indexOf('{', start) + 1).split(';')[0];
  return list.split(',').map((entry) => entry.replace(/[\s{}&]/g, ''));
}

function renamesIn(text: string): Record<string, string> {
  const entries = text.includes(TIVA_MARK) ? entriesOf(text) : [];
  const renames: Record<string, string> = {};
  for (const [slot, usual] of USUAL_NAMES) {
    const name = entries.at(slot) ?? '';
    // One that stands in several slots is the default handler.
    const isOwn = /^[a-z_]\w*$/i.test(name) && entries.indexOf(name) === entries.lastIndexOf(name);
    if (isOwn && name.toLowerCase() !== usual.toLowerCase()) renames[name] = usual;
  }
  return renames;
}

/** Macros that give each such handler its CMSIS name, by which it is then linked and run. */
export async function handlerMacros(files: FileReader, origin: string): Promise<Record<string, string>> {
  const own = folderOf(origin);
  const parent = isPartOfProject(own.split('/').at(-1)!) ? parentOf(own) : undefined;
  for (const folder of parent === undefined ? [own] : [own, parent]) {
    const found = (await files.list(folder)).filter(({ name, isFolder }) => !isFolder && START_UP_FILE.test(name));
    for (const { name } of found.slice(0, MOST_FILES)) {
      const renames = renamesIn((await files.read(joinPath(folder, name)))?.text ?? '');
      if (Object.keys(renames).length > 0) return renames;
    }
  }
  return {};
}
