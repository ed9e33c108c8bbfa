import type { BuildSummary, Snapshot } from '../../src/service/preview/protocol';
import { counted } from '../../src/text/words';
import { element, icon, linkButton, setText } from './dom';
import type { Store } from './store';

const SAYING_MS = 5000;

/** One line that comes and goes. It is never rebuilt, so its button keeps the focus. */
export class Notice {
  readonly root: HTMLElement;
  private readonly text = element('span');
  private readonly action: HTMLElement;

  constructor(id: string, iconName: string, act: () => void = () => undefined) {
    this.action = linkButton('', act);
    this.root = element(
      'div',
      { id, class: 'notice', hidden: '' },
      icon(iconName),
      element('p', {}, this.text, ' ', this.action),
    );
  }

  set(text: string | undefined, action = ''): void {
    this.root.hidden = !text;
    this.action.hidden = action === '';
    setText(this.text, text ?? '');
    setText(this.action, action);
  }
}

function strictText(lost: number, isStrict: boolean): string {
  if (lost === 0) {
    return isStrict
      ? 'Strict view: the controller pairs the nibbles as they come.'
      : 'A real controller would pair these nibbles differently.';
  }
  return isStrict
    ? `Strict view: ${counted(lost, 'write')} lost to a busy controller.`
    : `${counted(lost, 'write')} would be lost while the controller is busy.`;
}

/** The few things that the user should know without asking. */
export class Notices {
  private readonly entry = new Notice('entry', 'symbol-function', () => this.store.post({ kind: 'wholeProgram' }));
  private readonly advice = new Notice('advice', 'info');
  private readonly offer = new Notice('offer', 'info', () => this.turnDisplayOn());
  private readonly turnedOn = new Notice('turned-on', 'symbol-constant', () => this.resetMacros());
  private readonly project = new Notice('project', 'warning');
  private readonly strict = new Notice('strict', 'warning', () =>
    this.store.ask({ strict: !this.store.request.strict }),
  );
  private readonly errors = new Notice('errors', 'error', () => this.store.post({ kind: 'revealProblem' }));
  private readonly doubts = new Notice('doubts', 'info', () => this.store.post({ kind: 'revealProblem' }));
  private readonly saying = new Notice('saying', 'info');
  readonly root = element(
    'div',
    { id: 'notices', role: 'status', 'aria-atomic': 'false' },
    ...[
      this.entry,
      this.turnedOn,
      this.advice,
      this.offer,
      this.project,
      this.strict,
      this.errors,
      this.doubts,
      this.saying,
    ].map(({ root }) => root),
  );
  private offered: BuildSummary['displayMacro'];
  private sayingTimer: number | undefined;

  constructor(private readonly store: Store) {}

  show({ strict, errors, hint, firmware, build }: Snapshot): void {
    const { request, subject } = this.store;
    const more = errors && errors.count > 1 ? ` (and ${errors.count - 1} more)` : '';
    this.entry.set(subject?.entry && `Showing ${subject.entry}() alone, after init.`, 'Show the whole program');
    const macros = Object.entries(subject?.define ?? {}).map(([name, value]) => `${name} as ${value}`);
    this.turnedOn.set(
      macros.length > 0 ? `Showing the program with ${macros.join(', ')}.` : undefined,
      'Show it as it is',
    );
    this.offered = build?.displayMacro;
    this.advice.set(this.offered ? undefined : (firmware?.advice ?? hint));
    this.offer.set(this.offered?.reason, 'Preview with it on');
    this.project.set(build?.faults.join(' '));
    this.strict.set(
      strict && strictText(strict.lost, request.strict),
      request.strict ? 'Show what the code means' : 'Show the strict view',
    );
    const problem = errors && errors.message + more;
    this.errors.set(errors?.isInfo ? undefined : problem, 'Go to it');
    this.doubts.set(errors?.isInfo ? problem : undefined, 'Go to it');
  }

  /** An answer to something that the user just did. */
  say(text: string): void {
    clearTimeout(this.sayingTimer);
    this.saying.set(text);
    this.sayingTimer = setTimeout(() => this.saying.set(undefined), SAYING_MS);
  }

  private turnDisplayOn(): void {
    if (this.offered) this.store.post({ kind: 'define', name: this.offered.name, value: this.offered.value });
  }

  private resetMacros(): void {
    for (const name of Object.keys(this.store.subject?.define ?? {}))
      this.store.post({ kind: 'define', name, value: undefined });
  }
}
