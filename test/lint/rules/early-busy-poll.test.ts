import { ruleCases } from '../cases';

ruleCases('early-busy-poll', {
  valid: {
    'a poll after the third write': 'wait 20ms\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30\nbusy\ncmd 0x38',
    'polls with no wake-up': 'wait 20ms\npace busy\ncmd 0x38 0x38 0x0C 0x01',
    'a poll before the wake-up': 'busy\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
  },
  invalid: {
    'a poll in place of the wait, and not init-wait too': {
      text: 'wait 20ms\ncmd 0x30\n«busy»\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      fixed: 'wait 20ms\ncmd 0x30\nwait 4.1ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      safe: false,
    },
    'pace busy': 'wait 20ms\npace busy\n«cmd 0x30 0x30 0x30 0x38»',
    'a poll on four wires': 'bus 4bit\nwait 20ms\nnibble 3\nwait 5ms\nnibble 3\nwait 1ms\n«busy»\nnibble 3 2\ncmd 0x28',
  },
});
