import { ruleCases } from '../cases';
import { arduino, avr4 } from '../programs';

ruleCases('init-warm-reset', {
  valid: {
    'nibbles 3 3 3 2':
      'bus 4bit\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\nwait 100us\nnibble 3\nwait 53us\nnibble 2\ncmd 0x28 0x0C\ndata "A"',
    'bytes 33 32 28': 'controller st7066u\nbus pcf8574\nwait 40ms\ncmd 0x33 0x32 0x28 0x0C\ndata "A"',
    'bytes 03 03 03 02 06 28': 'bus pcf8574\nwait 20ms\ncmd 3 3 3 2 6 0x28 0x0C\ndata "A"',
    'an 8-bit init': 'wait 20ms\ncmd 0x38 0x0C',
    init: 'bus 4bit\ninit',
    'an init that fails from power-on too': { text: 'bus pcf8574\nwait 20ms\ncmd 0x28 0x0C', also: ['nibble-sync'] },
    'a library': arduino('lcd.print("A");'),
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
    'a nibble function': avr4('«lcd_nibble(2)»;\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");', {
      fixed:
        'lcd_nibble(3);\n_delay_ms(5);\nlcd_nibble(3);\n_delay_us(100);\nlcd_nibble(3);\n_delay_us(53);\nlcd_nibble(2);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
    }),
    'a byte function': avr4('«lcd_cmd(0x02)»;\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");', {
      fixed:
        'lcd_cmd(0x03);\n_delay_ms(5);\nlcd_cmd(0x03);\n_delay_ms(3);\nlcd_cmd(0x03);\n_delay_ms(3);\nlcd_cmd(0x02);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
    }),
  },
});
