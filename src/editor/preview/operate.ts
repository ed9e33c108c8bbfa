/** Keeps the list of what the user did to the device. */
import { faultOf, withActions, withoutAction } from '../../service/preview/action-list';
import type { PageMessage } from '../../service/preview/protocol';
import type { Session } from './session';

type Message<Kind> = Extract<PageMessage, { kind: Kind }>;
type Change = Message<'operate' | 'takeBack' | 'dropAction' | 'resetActions'>;

/** In the order in which they came, although a first action has to wait for an answer. */
export function changeActions(session: Session, change: Change): Promise<void> {
  return session.inTurn(async () => {
    session.live.commitNow();
    const { actions } = session.subject;
    if (change.kind === 'operate') await append(session, change);
    else if (change.kind === 'resetActions') session.live.reset();
    else session.setOptions({ actions: withoutAction(actions, change.kind === 'takeBack' ? -1 : change.index) });
    // The page waits for an answer, also where nothing has changed.
    if (session.subject.actions === actions) session.update();
  });
}

async function append(
  session: Session,
  { actions: added, replaces, isFromPowerOn }: Message<'operate'>,
): Promise<void> {
  const { actions, scenario } = session.subject;
  const fault = faultOf(actions, added);
  if (fault) return session.page.post({ kind: 'say', text: fault });
  const needsLeadIn = actions === undefined && scenario === undefined && !isFromPowerOn;
  const wait = needsLeadIn ? await session.query('waitBefore', added) : undefined;
  session.setOptions({ actions: withActions(session.subject.actions ?? wait, added, replaces) });
}
