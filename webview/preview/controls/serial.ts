import { quoted } from '../../../src/actions/spell';
import { LIMITS } from '../../../src/text/limits';
import { element, iconButton } from '../dom';
import { LINE_ENDS, type Store } from '../store';
import type { Hand } from './hand';

const END_NAMES: Record<(typeof LINE_ENDS)[number], string> = { '\n': 'LF', '\r': 'CR', '\r\n': 'CR LF', '': 'No end' };

/** A line of text for the serial port, as in a terminal. */
export function serialLine(store: Store, hand: Hand, name: string): HTMLElement {
  const box = element('input', {
    type: 'text',
    spellcheck: 'false',
    placeholder: 'Text to send',
    maxlength: LIMITS.repeatsInAction - 2,
    'aria-label': `Text to send to ${name}`,
  });
  const options = LINE_ENDS.map((end) => new Option(END_NAMES[end]));
  const ends = element('select', { title: 'Line end', 'aria-label': 'Line end' }, ...options);
  ends.selectedIndex = LINE_ENDS.indexOf(store.choices.lineEnd ?? '\n');
  ends.addEventListener('change', () => store.choose({ lineEnd: LINE_ENDS[ends.selectedIndex] }));
  const send = (): void => {
    const text = box.value + LINE_ENDS[ends.selectedIndex];
    if (text !== '') hand.act(`send ${quoted(text)}`);
    box.value = '';
  };
  box.addEventListener('keydown', ({ key, isComposing }) => key === 'Enter' && !isComposing && send());
  const line = element('div', {}, box, ends, iconButton('send', 'Send', send));
  return element('div', { class: 'serial' }, element('span', { class: 'name', title: name }, name), line);
}
