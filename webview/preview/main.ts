/** The preview panel: the display first, everything else on request. */
import '@vscode/codicons/dist/codicon.css';
import { type HostMessage, isHostMessage } from '../../src/service/preview/protocol';
import { About } from './about';
import { Appearance } from './appearance';
import { Build } from './build';
import { ActionList } from './controls/action-list';
import { Deck } from './controls/deck';
import { Display } from './display';
import { button, element, icon, iconButton, setText } from './dom';
import { Inputs } from './inputs';
import { Inspector } from './inspector/inspector';
import { Live } from './live';
import { Notices } from './notices';
import { Store } from './store';
import './style.css';
import { Timeline } from './timeline';

type Shown = Extract<HostMessage, { kind: 'snapshot' }>;

const store = new Store();
const display = new Display(store);
const notices = new Notices(store);
const inputs = new Inputs(store);
const timeline = new Timeline(store, display);
const deck = new Deck(store, () => timeline.goToDefault());
const live = new Live(store, display, (isOn) => {
  deck.hand.liftAll();
  if (!isOn) return;
  timeline.player.stop();
  deck.root.focus({ preventScroll: true });
});
deck.hand.live = live;
const actionList = new ActionList(store, (place) => timeline.goTo(place), deck.root);
const inspector = new Inspector(store, (index) => timeline.goTo({ kind: 'stop', unit: 'instruction', index }));
const appearance = new Appearance(store);
const build = new Build(store);
const about = new About(store);
let shown: Shown | undefined;

const moduleName = element('span');
const fileName = element('span', { id: 'file', class: 'quiet' });
const held = element('span', { id: 'held', class: 'quiet', role: 'status' });
const splash = button({ id: 'splash', hidden: '' }, () => timeline.goTo({ kind: isOnSplash() ? 'default' : 'splash' }));
const header = element(
  'header',
  {},
  button(
    { id: 'module', title: 'Choose the module' },
    () => store.post({ kind: 'pickModule' }),
    moduleName,
    icon('chevron-down'),
  ),
  fileName,
  held,
  splash,
  iconButton('save', 'Export as SVG or PNG', () => {
    const { contrast, backlight } = store.choices;
    store.post({
      kind: 'export',
      contrast,
      backlight: shown?.snapshot.setup.module.rgbBacklight ? backlight : undefined,
    });
  }),
);
const sections = [inputs, timeline, inspector, appearance, build, about].map(({ section }) => section.root);
const panel = element(
  'div',
  { id: 'panel', hidden: '' },
  header,
  display.root,
  element('div', { id: 'below' }, deck.root, live.root, actionList.root, notices.root, ...sections),
);
const empty = element('p', { id: 'empty', hidden: '' });
document.getElementById('preview')!.append(panel, empty);

function isOnSplash(): boolean {
  return store.request.place.kind === 'splash';
}

function showSections({ snapshot, serial, run }: Shown): void {
  splash.hidden = !snapshot.hasSplash;
  splash.title = isOnSplash() ? 'Show the screen that the device settles on' : 'Show the screen that comes first';
  setText(splash, isOnSplash() ? 'Main screen' : 'Splash');
  deck.show(snapshot);
  actionList.show(snapshot);
  notices.show(snapshot);
  inputs.show(snapshot);
  timeline.show(snapshot, serial === store.serial);
  inspector.show(snapshot, run);
  appearance.show(snapshot);
  build.show(snapshot);
  about.show(snapshot);
}

/** A place on one run's timeline, or its strict view, means nothing in another run. */
function startOver(): void {
  timeline.player.stop();
  live.stop();
  deck.forget();
  store.ask({ strict: false, place: store.request.place.kind === 'caret' ? { kind: 'caret' } : { kind: 'default' } });
}

function show(message: Shown): void {
  const { subject, snapshot, name, run } = message;
  const isOther = store.subject && (store.subject.uri !== subject.uri || store.subject.entry !== subject.entry);
  store.setSubject(subject);
  if (isOther) return startOver();
  shown = message;
  [panel.hidden, empty.hidden] = [false, true];
  live.show(snapshot);
  timeline.player.show(snapshot, run);
  setText(moduleName, snapshot.setup.module.name);
  setText(fileName, name);
  setText(held, '');
  showSections(message);
}

function receive(message: HostMessage): void {
  switch (message.kind) {
    case 'snapshot':
      deck.answered();
      return show(message);
    case 'held':
      deck.answered();
      return setText(held, `Line ${message.line} is unfinished: last good screen`);
    case 'log':
      return inspector.log.receive(message);
    case 'film':
      return timeline.player.receive(message);
    case 'wake':
      store.ask();
      return live.wake();
    case 'live':
      return live.receive(message);
    case 'goToFrame':
      store.choose({ unit: 'frame' });
      return timeline.goTo({ kind: 'stop', unit: 'frame', index: message.index });
    case 'goToDefault':
      return timeline.goToDefault();
    case 'say':
      return notices.say(message.text);
    case 'empty':
      live.stop();
      timeline.player.stop();
      [panel.hidden, empty.hidden] = [true, false];
      return setText(empty, message.text);
  }
}

store.onChoice(() => shown && showSections(shown));
window.addEventListener(
  'message',
  ({ origin, data }) => origin === window.origin && isHostMessage(data) && receive(data),
);
store.ask({ inspect: inspector.section.root.open });
