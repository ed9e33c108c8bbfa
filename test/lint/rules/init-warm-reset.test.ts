import { ruleCases } from '../cases';

ruleCases('init-warm-reset', {
  valid: {
    'nibbles 3 3 3 2':
      'bus 4bit\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\ncmd 0x28 0x0C\ndata "A"',
    'bytes 33 32 28': 'controller st7066u\nbus pcf8574\nwait 40ms\ncmd 0x33 0x32 0x28 0x0C\ndata "A"',
    'bytes 03 03 03 02 06 28': 'bus pcf8574\nwait 20ms\ncmd 3 3 3 2 6 0x28 0x0C\ndata "A"',
    'an 8-bit init': 'wait 20ms\ncmd 0x38 0x0C',
    init: 'bus 4bit\ninit',
    'an init that fails from power-on too': { text: 'bus pcf8574\nwait 20ms\ncmd 0x28 0x0C', also: ['nibble-sync'] },
  },
  invalid: {
    'nibble 2, then 0x28': {
      text: 'bus 4bit\nwait 20ms\nnibble «2»\ncmd 0x28 0x0C\ndata "A"',
      message: /not after a reset of the MCU alone/,
      fixed:
        'bus 4bit\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\ncmd 0x28 0x0C\ndata "A"',
      safe: false,
    },
    'bytes 02 28': {
      text: 'bus pcf8574\nwait 20ms\ncmd «0x02» 0x28 0x0C\ndata "A"',
      message: /middle of a byte \(15 of 16/,
    },
  },
});
