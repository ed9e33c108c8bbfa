import assert from 'node:assert/strict';
import { copyState, Shared } from '../../src/board/copy';
import { EventQueue } from '../../src/board/events';

describe('a copy of state', () => {
  it('keeps classes, circles and what two fields have in common', () => {
    class Node {
      next: Node = this;
      bytes = Uint8Array.of(1, 2);
    }
    const node = new Node();
    const copy = copyState({ list: [node], byNode: new Map([[node, new Set([node])]]) });
    const [copied] = copy.list;
    node.bytes[0] = 9;
    assert.ok(copied instanceof Node && copied !== node && copied.next === copied);
    assert.ok(copy.byNode.get(copied)!.has(copied));
    assert.deepEqual([...copied.bytes], [1, 2]);
  });

  it('shares code and frozen objects', () => {
    const shared = [new Shared(), Object.freeze({ inner: {} }), () => 0];
    copyState(shared).forEach((each, index) => assert.equal(each, shared[index]));
  });
});

describe('the event queue', () => {
  it('gives events by their time, those of one instant in the order of adding, and each once', () => {
    const queue = new EventQueue();
    const [a, b, c, d] = [...'abcd'].map((name) => ({ name, fire() {} }));
    queue.add(a, 5);
    queue.add(b, 30);
    queue.add(c, 30);
    queue.add(d, 20);
    queue.add(a, 30);
    queue.remove(d);
    assert.equal(queue.nextNs, 30);
    assert.deepEqual([queue.takeNext(), queue.takeNext(), queue.takeNext(), queue.nextNs], [b, c, a, Infinity]);
  });
});
