import { type FirmwareSummary, isInputValue, type Snapshot } from '../../src/service/preview/protocol';
import { counted } from '../../src/text/words';
import { element, iconButton, linkButton, setText } from './dom';
import { Section } from './section';
import type { Store } from './store';

type Input = FirmwareSummary['inputs'][number];

const VALUE_HINT = 'A number, or text in double quotes';
const PLAIN_NUMBER = /^-?\d+(?:\.(\d+))?$/;

class InputRow {
  readonly root: HTMLElement;
  private readonly field = element('input', { type: 'text', spellcheck: 'false', title: VALUE_HINT });
  private readonly status = element('span', { class: 'quiet' });
  private readonly actions: HTMLElement;
  private value = '';

  constructor(
    private readonly store: Store,
    private readonly name: string,
  ) {
    const save = linkButton('Save in file', () => this.finish({ kind: 'saveInput', name }));
    const discard = iconButton('discard', `Reset ${name}`, () =>
      this.finish({ kind: 'assume', name, value: undefined }),
    );
    const label = linkButton(name, () => store.post({ kind: 'revealInput', name }));
    label.title = 'Go to where it is read';
    save.title = 'Write it as an @lcd assume comment';
    this.field.ariaLabel = name;
    this.actions = element('span', { class: 'actions' }, save, discard);
    this.root = element('div', { class: 'input' }, label, this.field, element('span', {}, this.status, this.actions));
    this.field.addEventListener('input', () => this.typed());
    this.field.addEventListener('keydown', (event) => this.nudge(event));
    this.field.addEventListener('blur', () => this.field.ariaInvalid === 'true' && this.setField(this.value));
  }

  show({ value, given }: Input): void {
    const isTried = Object.hasOwn(this.store.subject!.assume, this.name);
    const isTyping = document.hasFocus() && document.activeElement === this.field && this.field.dataset.typed;
    this.value = value;
    if (!isTyping) this.setField(value);
    this.actions.hidden = !isTried;
    setText(this.status, isTried ? '' : given ? 'from the file' : 'assumed');
  }

  private setField(value: string): void {
    this.field.value = value;
    this.field.ariaInvalid = 'false';
    delete this.field.dataset.typed;
  }

  private typed(): void {
    const value = this.field.value.trim();
    this.field.dataset.typed = 'yes';
    this.field.ariaInvalid = `${!isInputValue(value)}`;
    if (isInputValue(value)) this.store.post({ kind: 'assume', name: this.name, value });
  }

  /** Up and Down count in the last digit, or ten times that with Shift. */
  private nudge(event: KeyboardEvent): void {
    const direction = event.key === 'ArrowUp' ? 1 : event.key === 'ArrowDown' ? -1 : 0;
    const number = PLAIN_NUMBER.exec(this.field.value.trim());
    if (direction === 0 || !number) return;
    event.preventDefault();
    const decimals = Math.min(number[1]?.length ?? 0, 6);
    this.field.value = (Number(number[0]) + (direction * (event.shiftKey ? 10 : 1)) / 10 ** decimals).toFixed(decimals);
    this.typed();
  }

  /** The button that was pressed is about to go, so the field takes the focus. */
  private finish(message: Parameters<Store['post']>[0]): void {
    delete this.field.dataset.typed;
    this.field.focus();
    this.store.post(message);
  }
}

/** What firmware reads from the outside world, to try other values of. */
export class Inputs {
  readonly section: Section;
  private readonly rows = new Map<string, InputRow>();

  constructor(private readonly store: Store) {
    this.section = new Section(store, 'inputs', 'Assumed inputs');
  }

  /** Rows stay in place as others come and go, since one of them may be typed in. */
  show({ firmware, controls }: Snapshot): void {
    const inputs = new Map(firmware?.inputs.map((input) => [input.name, input]));
    // A value that was tried must stay in sight, also when the run no longer reads it.
    for (const [name, value] of Object.entries(this.store.subject!.assume)) {
      if (!inputs.has(name)) inputs.set(name, { name, value, given: true });
    }
    for (const [name, row] of this.rows) {
      if (inputs.has(name)) continue;
      row.root.remove();
      this.rows.delete(name);
    }
    for (const [name, input] of inputs) {
      if (!this.rows.has(name)) {
        this.rows.set(name, new InputRow(this.store, name));
        this.section.body.append(this.rows.get(name)!.root);
      }
      this.rows.get(name)!.show(input);
    }
    this.section.root.hidden = inputs.size === 0;
    const values = [...inputs.values()].map(({ name, value }) => `${name} = ${value}`);
    // The controls above already show them.
    const summary = controls.length > 0 ? `${counted(inputs.size, 'value')} at power-on` : values.join(', ');
    setText(this.section.aside, this.section.root.open ? '' : summary);
  }
}
