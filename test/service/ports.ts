import type { Port } from '../../src/service/channel';

/** Two ends of a pipe that clones its messages, as a worker's does. */
export function portPair(): Port[] {
  const receivers = [];
  return [0, 1].map((end) => ({
    post(message) {
      const copy = structuredClone(message);
      setImmediate(() => receivers[1 - end](copy));
    },
    listen: (receive) => (receivers[end] = receive),
  }));
}
