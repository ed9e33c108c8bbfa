/** The page's state, which survives a reload, and its line to the editor. */
import { DEFAULT_CONTRAST } from '../../src/module/drawing/palette';
import { type Checked, having, isBoolean, isText, listOf, oneOf, optional } from '../../src/service/preview/checks';
import {
  isColor,
  isContrast,
  isRequest,
  isSavedState,
  type PageMessage,
  type Request,
  STATE_VERSION,
  type Subject,
  UNITS,
} from '../../src/service/preview/protocol';

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const TABS = ['Log', 'DDRAM', 'CGRAM', 'Registers', 'ROM'] as const;
/** How many times slower than real time. */
export const SLOWDOWNS = [1, 2, 4, 10, 100, 1000] as const;

export const LINE_ENDS = ['\n', '\r', '\r\n', ''] as const;

const isChoices = having({
  /** The sections that are unfolded. */
  open: listOf(isText),
  tab: oneOf(TABS),
  unit: oneOf(UNITS),
  slowdown: oneOf(SLOWDOWNS),
  smear: isBoolean,
  contrast: isContrast,
  backlight: optional(isColor),
  glassOnly: isBoolean,
  live: optional(isBoolean),
  lineEnd: optional(oneOf(LINE_ENDS)),
});
export type Choices = Checked<typeof isChoices>;

const FIRST_CHOICES: Choices = {
  open: [],
  tab: 'Log',
  unit: 'instruction',
  slowdown: 1,
  smear: true,
  contrast: DEFAULT_CONTRAST,
  backlight: undefined,
  glassOnly: false,
  live: undefined,
  lineEnd: undefined,
};

export class Store {
  choices = FIRST_CHOICES;
  request: Request = { place: { kind: 'default' }, strict: false, inspect: false };
  subject: Subject | undefined;
  /** Counts requests, to tell the answer to the latest. */
  serial = 0;
  private readonly editor = acquireVsCodeApi();
  private readonly listeners: (() => void)[] = [];

  constructor() {
    const saved = this.editor.getState();
    if (!isSavedState(saved)) return;
    this.subject = saved.subject;
    if (having({ choices: isChoices })(saved)) this.choices = saved.choices;
    if (having({ request: isRequest })(saved)) this.request = saved.request;
  }

  post(message: PageMessage): void {
    this.editor.postMessage(message);
  }

  ask(changes: Partial<Request> = {}): void {
    this.request = { ...this.request, ...changes };
    this.post({ kind: 'show', serial: ++this.serial, request: this.request });
    this.save();
  }

  choose(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes };
    this.save();
    for (const listener of this.listeners) listener();
  }

  onChoice(listener: () => void): void {
    this.listeners.push(listener);
  }

  setSubject(subject: Subject): void {
    if (JSON.stringify(subject) === JSON.stringify(this.subject)) return;
    this.subject = subject;
    this.save();
  }

  private save(): void {
    this.editor.setState({
      version: STATE_VERSION,
      subject: this.subject,
      request: this.request,
      choices: this.choices,
    });
  }
}
