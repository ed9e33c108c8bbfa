/** The analog pins of a sketch that no run has read yet, as that of a knob which only one menu looks at. */
import { givenValue } from '../../../board/inputs';
import type { Control } from '../../../rig/controls';
import { ANALOG, analogPinId, analogScaleOf } from '../../../targets/arduino/arduino';
import { nameWritten } from '../../platform/readings/constants';
import { SEEDING } from '../../platform/readings/study';
import type { Run } from '../../run';
import type { Taken } from '../finder';
import { calleeOf, indexOf, isLocal } from '../pins/body-index';
import { surveyOf } from '../pins/survey';

export function listUnreadChannels(untouched: Run, taken: Taken): Control[] {
  const { m, program } = untouched;
  if (!m.target.isSketch) return [];
  const survey = surveyOf(untouched);
  return survey.callsOf('analogRead').flatMap(({ node, home }): Control[] => {
    const [pin] = node.arguments;
    if (pin?.kind !== 'integer' && (pin?.kind !== 'name' || isLocal(home, pin.name))) return [];
    const [{ value }, other] = survey.valuesOf({ node: pin, home });
    if (other || Number.isNaN(value)) return [];
    const id = analogPinId(m.target, value);
    const isNoise = indexOf(home)
      .around(node)
      .some((part) => part.kind === 'call' && SEEDING.has(calleeOf(part)));
    if (isNoise || m.inputs.analog.channels.has(id) || taken.inputs.has(`channel ${id}`)) return [];
    taken.inputs.add(`channel ${id}`);
    return [
      {
        name: nameWritten(program, { node: pin, top: home.top }) ?? id,
        kind: 'analog',
        span: home.top.spanOf(node),
        value: String(givenValue(program.assumed, `analogRead(${id})`) ?? ANALOG.middle),
        range: { least: 0, most: analogScaleOf(m), step: 1 },
      },
    ];
  });
}
