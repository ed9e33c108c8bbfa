/** What a library gives for something that no action works. */
import type { Method, PlainType } from '../../board/part';
import { result } from './results';

/** The result is an input that goes by the call's name, and that only a person changes. */
export function resting(returns: PlainType, atRest = 0): Method<object> {
  return result(returns, () => atRest);
}
