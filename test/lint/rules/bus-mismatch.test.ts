import { ruleCases } from '../cases';

ruleCases('bus-mismatch', {
  valid: {
    'native SPI': 'controller rw1063\nbus spi\nprint "A"',
    'a read through a backpack': 'bus pcf8574\nread status',
    'halves on eight wires': 'wait 20ms\ncmd 0x20 0x20 0x80 0x00 0xC0\ndata 0x40 0x10',
  },
  invalid: {
    'a read': 'controller rw1063\nbus spi\n«read status»',
    'polling as the pace, once': 'controller rw1063\nbus spi\n«pace busy»\ndata "A"\ndata "B"',
    'DL=0 on SPI': {
      text: 'controller rw1063\nbus spi\nwait 40ms\ncmd «0x28» 0x0C\ndata "A"',
      fixed: 'controller rw1063\nbus spi\nwait 40ms\ncmd 0x38 0x0C\ndata "A"',
    },
    'a bus that the controller lacks': { text: 'bus «i2c»\nprint "A"', fixed: 'bus pcf8574\nprint "A"' },
    'DL=0 on eight wires, and nothing after it': {
      text: 'wait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble «2»\ncmd 0x28 0x0C\ndata "Hello"',
      fixed:
        'bus 4bit\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\ncmd 0x28 0x0C\ndata "Hello"',
    },
  },
});
