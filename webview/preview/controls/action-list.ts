/** What the user did, on one line, and what went wrong with it. */
import type { Outcome } from '../../../src/rig/controls';
import type { ListedAction, Place, PlaySummary, Snapshot } from '../../../src/service/preview/protocol';
import { withCommas } from '../../../src/text/words';
import { button, element, icon, iconButton, setText, whenChanged } from '../dom';
import { gridCell, operateGrid } from '../grid-keys';
import { Notice } from '../notices';
import type { Store } from '../store';

const OUTCOME_ICONS: Partial<Record<Outcome, string>> = { unnoticed: 'warning', failed: 'error', refused: 'error' };

export function describeAction({ index, text, message }: ListedAction): string {
  return `${withCommas(index + 1)}. ${text}${message ? `\n${message}` : ''}`;
}

/** The last action leads to the default screen, which stays the last as more are added. */
export function placeOfAction(index: number, { count }: PlaySummary): Place {
  return index === count - 1 ? { kind: 'default' } : { kind: 'action', index };
}

function chipOf(action: ListedAction, isTabStop: boolean): HTMLElement {
  const { text, outcome } = action;
  const verbEnd = text.search(/\s|$/);
  const iconName = OUTCOME_ICONS[outcome];
  const description = describeAction(action);
  return element(
    'span',
    { ...gridCell(isTabStop ? 0 : 1), class: `chip ${outcome}`, title: description, 'aria-label': description },
    ...(iconName ? [icon(iconName)] : []),
    element('span', { class: 'quiet' }, text.slice(0, verbEnd)),
    // Live times each action, which only its tooltip needs to say.
    text.slice(verbEnd).replace(/ after [\d.]+\w+$/, ''),
  );
}

/** A narrow panel leaves the word out. */
function worded(iconName: string, word: string, label: string, action: () => void): HTMLElement {
  return button(
    { class: 'worded', title: label, 'aria-label': label },
    action,
    icon(iconName),
    element('span', {}, word),
  );
}

function troubleText({ text, outcome, message = '' }: ListedAction): string {
  if (outcome === 'refused' || outcome === 'skipped') return `The actions stop at "${text}". ${message}`;
  return outcome === 'failed' ? `An expect failed. ${message}` : message;
}

export class ActionList {
  private readonly earlier = element('span', { class: 'quiet earlier' });
  private readonly chips = element('div', { role: 'row' });
  private readonly strip = element('div', { class: 'strip', role: 'grid' }, this.chips);
  private readonly takeBack = iconButton('discard', 'Take back the last action', () => this.change('takeBack'));
  private readonly scenario = new Notice('scenario', 'beaker', () => this.change('resetActions'));
  private readonly stopped = new Notice('stopped', 'error', () => this.dropTrouble());
  private readonly unnoticed = new Notice('unnoticed', 'warning');
  readonly root: HTMLElement;
  private play: PlaySummary | undefined;

  /** `home` takes the focus when the list goes. */
  constructor(
    private readonly store: Store,
    private readonly goTo: (place: Place) => void,
    private readonly home: HTMLElement,
  ) {
    this.strip.ariaLabel = 'Actions so far. Enter shows the screen that one led to.';
    const reset = worded('clear-all', 'Reset', 'Reset the actions', () => this.change('resetActions'));
    const save = worded('beaker', 'Save…', 'Save as scenario', () => store.post({ kind: 'saveScenario' }));
    this.root = element(
      'div',
      { id: 'played', hidden: '' },
      element('div', { class: 'line' }, this.earlier, this.strip, this.takeBack, reset, save),
      element('div', { role: 'status' }, this.scenario.root, this.stopped.root, this.unnoticed.root),
    );
    // After a click, the arrow keys should go on working the device.
    for (const each of [this.takeBack, reset])
      each.addEventListener('click', ({ detail }) => detail > 0 && home.focus({ preventScroll: true }));
    operateGrid(this.strip, (chip) => goTo(placeOfAction(this.play!.recent[chip].index, this.play!)));
    new ResizeObserver(() => this.showLast()).observe(this.strip);
    this.strip.addEventListener('wheel', ({ deltaY }) => (this.strip.scrollLeft += deltaY), { passive: true });
  }

  show({ play }: Snapshot): void {
    const { subject, request } = this.store;
    const hadFocus = document.hasFocus() && this.root.contains(document.activeElement);
    this.play = play;
    this.root.hidden = !play;
    if (play) {
      this.list(play.recent);
      const shown = request.place.kind === 'action' ? request.place.index : undefined;
      play.recent.forEach(({ index }, chip) => (this.chips.children[chip].ariaSelected = `${index === shown}`));
      const unlisted = play.count - play.recent.length;
      setText(this.earlier, unlisted > 0 ? `${withCommas(unlisted)} earlier` : '');
      this.takeBack.ariaDisabled = `${play.count === play.inScenario}`;
      const more = play.count > play.inScenario ? ', and what you did after it' : '';
      this.scenario.set(subject?.scenario && `Showing the scenario "${subject.scenario}"${more}.`, 'Leave it');
      this.showTrouble(play);
    }
    const isFocusLost = !this.root.contains(document.activeElement) || !document.activeElement!.checkVisibility();
    if (hadFocus && isFocusLost) this.home.focus({ preventScroll: true });
  }

  private showTrouble({ trouble, inScenario }: PlaySummary): void {
    const text = trouble && troubleText(trouble);
    const isMild = trouble?.outcome === 'unnoticed';
    const canDrop = trouble?.outcome === 'refused' && trouble.index >= inScenario;
    this.stopped.set(isMild ? undefined : text, canDrop ? 'Remove this action' : '');
    this.unnoticed.set(isMild ? text : undefined);
  }

  private readonly list = whenChanged((recent: ListedAction[]) => {
    this.chips.replaceChildren(...recent.map((action) => chipOf(action, action === recent.at(-1))));
    this.showLast();
  });

  private showLast(): void {
    this.strip.scrollLeft = this.strip.scrollWidth;
  }

  private change(kind: 'takeBack' | 'resetActions'): void {
    this.store.post({ kind });
    this.goTo({ kind: 'default' });
  }

  private dropTrouble(): void {
    const { trouble, inScenario } = this.play!;
    this.store.post({ kind: 'dropAction', index: trouble!.index - inScenario });
  }
}
