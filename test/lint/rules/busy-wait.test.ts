import { ruleCases } from '../cases';

ruleCases('busy-wait', {
  valid: {
    'a Clear that is waited out': 'cmd 0x01\nwait 3ms\ndata "A"',
    'a poll': 'cmd 0x01\nbusy\ndata "A"',
    'pace busy': 'pace busy\ncmd 1 2\ndata "A"',
    'a Clear at the end': 'cmd 0x01',
    'a faster controller': 'controller rw1063\ncmd 2\nwait 1.1ms\ndata "A"',
    'a write to the other controller': 'module 40x4\ncmd 1\nselect 2\ndata "A"',
    'an instruction that does nothing': 'pace none\ncmd 0\ndata "A"',
    'exactly the typical time': { text: 'pace 0us\ncmd 1\nwait 1518800ns\ndata "A"', also: ['busy-margin'] },
  },
  invalid: {
    'a Clear with no wait': {
      text: 'init\ncmd «0x01» // wipe\ndata "Too soon"',
      message: /^Clear Display takes 1.52 ms; the next write comes after 54.2 µs/,
      related: 'T',
      fixed: 'init\ncmd 0x01 // wipe\nwait 2.2ms\ndata "Too soon"',
      safe: true,
    },
    'a short wait': { text: 'cmd «3»\nwait 1 ms\ndata "A"', fixed: 'cmd 3\nwait 2.2ms\ndata "A"', safe: true },
    'the extreme corner': {
      text: 'corner extreme\ncmd «1»\nprint "A"',
      fixed: 'corner extreme\ncmd 1\nwait 4.1ms\nprint "A"',
    },
    'a Clear among other values': { text: 'cmd 0x0C, «0x01», 0x06', fixed: 'cmd 0x0C, 0x01\nwait 2.2ms\ncmd 0x06' },
    'two long instructions on a line': 'cmd «1» «2» 6',
    'a loop once, in its indentation and line ends': {
      text: 'repeat 3\r\n\tcmd «2»\r\n\tdata "A"\r\nend',
      fixed: 'repeat 3\r\n\tcmd 2\r\n\twait 2.2ms\r\n\tdata "A"\r\nend',
    },
    'a Clear, without slowing the pace': {
      text: 'pace 60us\ncmd «1»\ndata "AB"',
      fixed: 'pace 60us\ncmd 1\nwait 2.2ms\ndata "AB"',
    },
    'text with no pace, once': { text: 'pace none\n«data "fast"»', fixed: 'pace short\ndata "fast"', safe: true },
    'a short pace': { text: 'pace 20us\n«data "fast"»', fixed: 'pace 53us\ndata "fast"' },
    'a read of the flag that is not a poll': 'cmd «1»\nread status\ndata "A"',
    'a Clear that a data read does not end': 'cmd «1»\nread data\ndata "A"',
    'a Clear sent as nibbles': {
      text: 'bus 4bit\ninit\nnibble 0 «1» 0 6',
      fixed: 'bus 4bit\ninit\nnibble 0 1\nwait 2.2ms\nnibble 0 6',
    },
    'a Clear through a backpack': {
      text: 'bus pcf8574\ninit\ni2c 0x27 0x0C 0x08 «0x1C» 0x18 0x0C 0x08 0x6C 0x68',
      fixed: 'bus pcf8574\ninit\ni2c 0x27 0x0C 0x08 0x1C 0x18\nwait 2.2ms\ni2c 0x27 0x0C 0x08 0x6C 0x68',
    },
    'the halves of a byte in 8-bit mode': {
      text: 'bus 4bit\nwait 20ms\ncmd «0x02» 0x28 0x0C',
      also: ['init-warm-reset'],
      message: /each nibble is an instruction/,
      fixed: 'bus 4bit\nwait 20ms\nnibble 0\nwait 53us\nnibble 2\ncmd 0x28 0x0C',
      safe: false,
    },
  },
});
