/** The entries of docs/rules.md, which the package ships. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** From the bundle in dist/, and from this file. */
const PLACES = ['../docs/rules.md', '../../docs/rules.md'];

/** Each rule's entry as Markdown, less its links, which lead nowhere outside the manual. */
export function readRuleManual(): Map<string, string> {
  const path = PLACES.map((place) => join(__dirname, place)).find((each) => existsSync(each));
  const manual = path ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : '';
  const entries = new Map<string, string>();
  for (const section of manual.split(/^#+ /m)) {
    const [heading, ...lines] = section.split('\n');
    const markdown = lines.join('\n').trim();
    entries.set(heading, markdown.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1'));
  }
  return entries;
}
