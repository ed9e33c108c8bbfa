import assert from 'node:assert/strict';
import { VERBS } from '../../../src/actions/action';
import type { Control } from '../../../src/rig/controls';
import { completions } from '../../../src/service/language/completion';
import { runSketch } from '../../firmware/run';
import { counter } from '../scenarios/programs';

const CONTROLS: Control[] = [
  { name: 'PLUS', kind: 'button' },
  { name: 'knob', kind: 'encoder' },
  { name: 'A1', kind: 'analog', range: { least: 0, most: 1023, step: 1 } },
  { name: 'A0', kind: 'analog', keys: [[{ label: 'Up', control: 'A0=100' }]] },
  { name: 'pad', kind: 'keypad', keys: [[{ label: '#', control: 'PB0+PB4', character: '#' }]] },
  { name: 'Serial', kind: 'serial' },
];

/** `‸` marks the caret in a line of a sketch that is taken to have those controls. */
async function complete(line: string) {
  const marked = counter(`${line}\n// @lcd scenario other: wait 1s`);
  const [text, offset] = [marked.replace('‸', ''), marked.indexOf('‸')];
  const { analysis, firmware } = await runSketch(text);
  const { start, items } = completions({ ...analysis, firmware: { ...firmware, controls: CONTROLS } }, offset);
  const accept = (label: string) => {
    const item = items.find((each) => each.label === label);
    assert.ok(item, `${label} is not offered`);
    return (text.slice(0, start) + (item.insert ?? label) + text.slice(offset)).split('\n')[1];
  };
  return { labels: items.map(({ label }) => label), accept };
}

describe('completion in a scenario', () => {
  for (const [actions, labels] of [
    ['‸', VERBS],
    ['expect "a; b";‸', VERBS],
    ['press ‸', ['PLUS', 'A0=100', 'PB0+PB4']],
    ['hold PLUS; Release P‸', ['PLUS', 'A0=100', 'PB0+PB4']],
    ['turn ‸', ['knob']],
    ['turn knob ‸', ['1', '-1']],
    ['turn knob 2 ‸', ['after']],
    ['keys ‸', ['"#"']],
    ['set ‸', ['A1', 'A0', 'PLUS']],
    ['set A1=5 ‸', ['A0', 'PLUS', 'after']],
    ['set A1=‸', []],
    ['press A0=100 ‸', ['twice', 'for', 'after']],
    ['press PLUS twice ‸', ['for', 'after']],
    ['press PLUS for 1s ‸', ['after']],
    ['wait ‸', ['500ms', '1s', '2s', '5s', '1min']],
    ['send "a b‸', []],
    ['expect ‸', ['"Coffee machine"', '"Cups 0"']],
    ['expect "Cups" ‸', []],
    ['press PLUS // then ‸', []],
  ] as const) {
    it(`offers what fits in: ${actions}`, async () => {
      assert.deepEqual((await complete(`// @lcd scenario a: ${actions}`)).labels, labels);
    });
  }

  for (const [line, label, result] of [
    ['// @lcd sce‸', 'scenario', '// @lcd scenario '],
    ['// @lcd scenario ot‸', 'other', '// @lcd scenario other: '],
    ['/* @lcd scenario a: pr‸ */', 'press', '/* @lcd scenario a: press  */'],
    ['// @lcd scenario a: press PB0+‸', 'PB0+PB4', '// @lcd scenario a: press PB0+PB4'],
    ['// @lcd scenario a: press A0=1‸', 'A0=100', '// @lcd scenario a: press A0=100'],
    ['// @lcd scenario a: expect "Cups ‸', '"Cups 0"', '// @lcd scenario a: expect "Cups 0"'],
    ['// @lcd scenario a: expect "C‸"', '"Cups 0"', '// @lcd scenario a: expect "Cups 0"'],
  ]) {
    it(`completes ${line}`, async () => assert.equal((await complete(line)).accept(label), result));
  }
});
