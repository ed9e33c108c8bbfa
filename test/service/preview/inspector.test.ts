import assert from 'node:assert/strict';
import { previewLog } from '../../../src/service/preview/log';
import { LOG_PAGE_ROWS } from '../../../src/service/preview/protocol';
import { script, snapshotAt } from './fixtures';

describe('preview log', () => {
  const rowsOf = async (text) => previewLog(await script(text), false, 0);
  const clearRow = async (text) => (await rowsOf(`${text}\ndata 65\n`)).findLast(({ bus }) => bus === 'cmd 0x01')!;

  it('sets each gap against the time that the datasheet gives', async () => {
    // A transfer takes two pulses of 600 ns.
    const { gapNs, needsNs, fault, meaning } = await clearRow('pace 1ms\ncmd 1');
    assert.deepEqual([gapNs, needsNs, fault, meaning], [1_001_200, 1_520_000, 'short', 'Clear Display']);
    assert.equal((await clearRow('pace 2ms\ncmd 1')).fault, 'tight');
    assert.equal((await clearRow('pace 3ms\ncmd 1')).fault, undefined);
  });

  it('measures past the polls, and finds no fault after one', async () => {
    const { gapNs, fault } = await clearRow('pace busy\ncmd 1');
    assert.ok(gapNs! > 1_520_000 && gapNs! < 1_600_000);
    assert.equal(fault, undefined);
  });

  it('knows the longer gaps of a wake-up, on the controllers that need them', async () => {
    const needs = async (text) => (await rowsOf(text)).slice(0, 3).map(({ needsNs, fault }) => [needsNs / 1000, fault]);
    const wakeUp = 'wait 50ms\npace 1ms\ncmd 0x30 0x30 0x30 0x38\n';
    assert.deepEqual(await needs(wakeUp), [
      [4100, 'short'],
      [100, undefined],
      [37, undefined],
    ]);
    assert.deepEqual((await needs('init'))[0], [4100, undefined]);
    assert.deepEqual((await needs(`controller st7066u\n${wakeUp}`))[0], [37, undefined]);
  });

  it('gives any page of a long run, and no gap after the last row', async () => {
    const analysis = await script('repeat 100000\ndata 65\nend\ndata 90\n');
    const last = Math.floor((analysis.trace.steps.count - 1) / LOG_PAGE_ROWS);
    assert.equal(previewLog(analysis, false, last - 1).length, LOG_PAGE_ROWS);
    const { bus, gapNs } = previewLog(analysis, false, last).at(-1)!;
    assert.deepEqual([bus, gapNs], ['data 0x5A', undefined]);
    assert.deepEqual(previewLog(analysis, false, last + 1), []);
  });
});

describe('preview waveform', () => {
  async function waveform(text) {
    const { lanes, marks, figures } = snapshotAt(await script(text), undefined, { inspect: true }).inspection!
      .waveform!;
    const pins = lanes.map(({ name, levels }) => `${name} ${levels.join('')}`);
    return { pins, marks: marks.map((mark) => mark.text), figures };
  }

  it('sends the high nibble first on four wires', async () => {
    const { pins, marks } = await waveform('bus 4bit\ndata 0x4B');
    const data = ['DB7 00001111', 'DB6 11110000', 'DB5 00001111', 'DB4 00001111'];
    assert.deepEqual(pins, ['RS 11111111', 'R/W 00000000', 'E 01100110', ...data]);
    assert.deepEqual(marks, ['0x4', '0xB']);
  });

  it('raises R/W for a read, on eight wires', async () => {
    const { pins } = await waveform('read status');
    assert.deepEqual(pins.slice(0, 3), ['RS 0000', 'R/W 1111', 'E 0110']);
    assert.equal(pins.length, 11);
  });

  it("marks a pulse that is shorter than the controller's table", async () => {
    const [high] = (await waveform('pulse 100ns\ndata 65')).figures;
    assert.deepEqual(high, { text: 'E high 100 ns; needs 230 ns (HD44780U at 5 V)', short: true });
  });

  it('clocks SPI from the highest bit', async () => {
    const { pins } = await waveform('module RC1604A-LLG-JWVE\nbus spi\ndata 0xC1');
    assert.deepEqual(pins.slice(1), ['SCLK 0101010101010101', 'SID 1111000000000011']);
  });
});
