import { ruleCases } from '../cases';
import { avr4 } from '../programs';

ruleCases('nibble-sync', {
  valid: {
    'a byte sent as two nibbles': 'bus 4bit\ninit\nnibble 4 1 rs=1\ndata "B"',
    'a stray nibble that init mends': 'bus 4bit\nwait 20ms\ninit\nnibble 0\ninit\nprint "A"',
    'reads in pairs': 'bus 4bit\nread status\ndata "A"',
  },
  invalid: {
    'bytes 30 30 30 20 28': {
      text: 'bus pcf8574\nwait 20ms\ncmd 0x30 0x30 0x30 «0x20» 0x28 0x0C\ndata "A"',
      related: '0x28',
      fixed:
        'bus pcf8574\nwait 20ms\ncmd 0x30 0x30 0x30\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\nwait 53us\ncmd 0x20 0x28 0x0C\ndata "A"',
    },
    '0x28 straight after power-on': 'bus 4bit\nwait 20ms\ncmd «0x28» 0x0C\ndata "A"',
    'a lone nibble, once': {
      text: 'bus 4bit\ninit\nnibble 8\ndata "«A»B"\nnibble 8\ndata "C"',
      related: '8',
      message: /0x41 is split/,
    },
    'a return to 8-bit mode, and nothing after it': {
      text: 'bus 4bit\ninit\ncmd «0x38»\ndata "Hi"',
      fixed: 'bus 4bit\ninit\ncmd 0x28\ndata "Hi"',
    },
    'an 8-bit init on four wires': {
      text: 'bus 4bit\nwait 20ms\ncmd «0x38» 0x0C 0x06\ndata "Hi"',
      message: /still in 8-bit mode after 0x38/,
    },
    'the same bytes in firmware': avr4(
      'lcd_cmd(0x30);\nlcd_cmd(0x30);\nlcd_cmd(0x30);\n«lcd_cmd(0x20)»;\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
    ),
  },
});
