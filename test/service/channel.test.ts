import assert from 'node:assert/strict';
import { Channel } from '../../src/service/channel';
import { portPair } from './ports';

describe('worker channel', () => {
  function connect(remote) {
    const [near, far] = portPair();
    const back = new Channel(
      far,
      remote(() => back),
    );
    return new Channel(near, { double: (value) => value * 2 });
  }

  it('lets a call call back before it answers', async () => {
    const channel = connect((back) => ({ quadruple: async (value) => 2 * (await back().call('double', value)) }));
    assert.deepEqual(await Promise.all([channel.call('quadruple', 1), channel.call('quadruple', 5)]), [4, 20]);
  });

  it('rejects with what the other end threw, or could not send', async () => {
    const channel = connect(() => ({ fail: () => assert.fail('out of dots'), leak: () => () => 1 }));
    await assert.rejects(channel.call('fail'), /out of dots/);
    await assert.rejects(channel.call('leak'), /could not be cloned/);
  });

  it('fails waiting and later calls once closed', async () => {
    const channel = connect(() => ({ hang: () => new Promise(() => {}) }));
    const waiting = channel.call('hang');
    channel.close(new Error('stopped'));
    await assert.rejects(waiting, /stopped/);
    await assert.rejects(channel.call('hang'), /stopped/);
  });
});
