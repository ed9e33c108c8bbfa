import type { Place, PlaySummary, Unit } from '../../../src/service/preview/protocol';
import { button, element, whenChanged } from '../dom';
import { describeAction, placeOfAction } from './action-list';

/** The actions along the timeline's slider. The list of actions is the keyboard's way to the same places. */
export class Marks {
  readonly root = element('div', { id: 'marks' });

  constructor(private readonly goTo: (place: Place) => void) {}

  readonly show = whenChanged(({ play, unit, last }: { play: PlaySummary | undefined; unit: Unit; last: number }) => {
    const marks = (play?.marks ?? []).map((action) => {
      const title = describeAction(action);
      const mark = button({ class: `mark ${action.outcome}`, title, 'aria-label': title, tabindex: -1 }, () =>
        this.goTo(placeOfAction(action.index, play!)),
      );
      mark.style.left = `${(100 * action.stops[unit]) / Math.max(1, last)}%`;
      return mark;
    });
    this.root.replaceChildren(...marks);
  });
}
