import type { Lane, Waveform } from '../../../src/service/preview/protocol';
import { element, icon, svgElement } from '../dom';

const [LABELS, WIDTH, LANE, SWING, MARKS, SLOPE] = [40, 280, 17, 10, 16, 2];

function tracePoints({ levels }: Lane, baseline: number): string {
  const slot = WIDTH / levels.length;
  const points = levels.flatMap((level, index) => {
    const [left, y] = [LABELS + index * slot, baseline - level * SWING];
    return [`${left + SLOPE} ${y}`, `${left + slot - SLOPE} ${y}`];
  });
  return points.join(' ');
}

/** A timing diagram, with the figures that it has no scale for. */
export function waveformView({ lanes, marks, figures }: Waveform): Element[] {
  const slot = WIDTH / lanes[0].levels.length;
  const height = MARKS + lanes.length * LANE;
  const traces = lanes.flatMap((lane, index) => {
    const baseline = MARKS + (index + 1) * LANE - 3;
    const points = tracePoints(lane, baseline);
    return [
      svgElement('text', { x: 0, y: baseline - 1 }, lane.name),
      svgElement('path', { class: 'high', d: `M${LABELS + SLOPE} ${baseline} ${points}V${baseline}z` }),
      svgElement('path', { class: 'trace', 'data-pin': lane.name, d: `M${points}` }),
    ];
  });
  const labels = marks.map(({ start, end, text }) =>
    svgElement('text', { x: LABELS + ((start + end) / 2) * slot, y: 10, 'text-anchor': 'middle' }, text),
  );
  const spoken = lanes.map(
    ({ name, levels }) => `${name} ${marks.map(({ start }) => levels[start + 1]).join(' then ')}`,
  );
  const label = `Waveform of ${marks.map(({ text }) => text).join(' then ')}: ${spoken.join(', ')}`;
  const notes = figures.map(({ text, short }) =>
    element('p', {}, ...(short ? [icon('warning'), ' Too short: '] : []), text),
  );
  return [
    svgElement(
      'svg',
      { viewBox: `0 0 ${LABELS + WIDTH} ${height}`, role: 'img', 'aria-label': label },
      ...labels,
      ...traces,
    ),
    element('div', {}, ...notes, element('p', { class: 'quiet' }, 'The diagram shows order, not scale.')),
  ];
}
