/** Arduino's Wire library, as a master. Every byte is acknowledged. */
import { action, type Builtins, each, entryOf, IGNORED, type Part, query } from '../board/part';
import { SECOND } from '../text/units';

/** What does not fit is dropped. The AVR core has 32 bytes, and others up to this many. */
const BUFFER_SIZE = 128;
const METHOD = /^(?:(?:Tiny)?Wire\w?\.|TwoWire::)(\w+)$/;

function newBuffer(): { address: number; bytes: number[] } {
  return { address: 0, bytes: [] };
}

const METHODS: Builtins = {
  beginTransmission: action('void', (board, [address]) => {
    Object.assign(board.stateOf(newBuffer), { address, bytes: [] });
  }),
  ...each(
    'write send',
    action('size', (board, [value], call) => {
      const { bytes } = board.stateOf(newBuffer);
      const text = call.kinds[0] === 'text' ? call.printed() : String.fromCharCode(value & 0xff);
      for (const character of text.slice(0, BUFFER_SIZE - bytes.length)) bytes.push(character.charCodeAt(0));
      return text.length;
    }),
  ),
  endTransmission: action('u8', (board) => {
    const { address, bytes } = board.stateOf(newBuffer);
    board.i2c.send(address, bytes.splice(0));
  }),
  requestFrom: action('u8', ({ i2c }, [address, count]) => {
    i2c.start();
    i2c.put((address << 1) | 1);
    i2c.stop();
    return count;
  }),
  read: query('int', ({ i2c }) => i2c.get()),
  setClock: action('void', ({ i2c }, [hz]) => i2c.setClockPeriod(SECOND / hz)),
  ...each('begin setSDA setSCL', IGNORED),
};

export const WIRE: Part = {
  functionNamed: (name) => entryOf(METHODS, METHOD.exec(name)?.[1] ?? ''),
};
