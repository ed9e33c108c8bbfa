/**
 * MsTimer2, and FlexiTimer2, which adds a unit of one's choice. Sources: MsTimer2.cpp and FlexiTimer2.cpp.
 * Not modelled: the interrupt for each unit, in which they count up to the period.
 */
import type { Part } from '../../board/part';
import { MS, SECOND } from '../../text/units';
import { AlarmCounter } from './alarm-counter';
import { method, type Methods, objectsOf } from './classes';

const METHODS: Methods<AlarmCounter> = {
  set: method('void', (board, timer, args) => {
    const tickNs = args.length > 2 ? args[1] * SECOND : MS;
    timer.change(board, { tickNs, alarm: Math.max(1, args[0]), isCounting: false });
    timer.attach(board, args[args.length - 1]);
  }),
  start: method('void', (board, timer) => timer.change(board, { count: 0, isCounting: true })),
  stop: method('void', (board, timer) => timer.change(board, { isCounting: false })),
};

export const MS_TIMER2: Part = {
  functions: objectsOf('MsTimer2:: FlexiTimer2::', () => new AlarmCounter(), METHODS),
};
