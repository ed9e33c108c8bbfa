import { ruleCases } from '../cases';

ruleCases('function-set-late', {
  valid: {
    'the same fields again': 'init\nprint "A"\ncmd 0x38',
    'the low bits of wake-up nibbles':
      'bus 4bit\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\ncmd 0x28',
    'a new wake-up': 'module 8x1\ninit\nprint "A"\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x34',
    'init twice': 'bus 4bit\ninit\nprint "A"\ninit',
  },
  invalid: {
    'another font': { text: 'module 8x1\ninit\nprint "A"\ncmd «0x34»', message: /the font/ },
    'another number of lines': { text: 'wait 20ms\ncmd 0x30 0x0C\ndata "A"\ncmd «0x38»', related: '0x30' },
  },
});
