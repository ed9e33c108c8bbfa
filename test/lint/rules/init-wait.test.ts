import { ruleCases } from '../cases';
import { avr4 } from '../programs';

ruleCases('init-wait', {
  valid: {
    'the datasheet flow': 'wait 20ms\ncmd 0x30\nwait 4.1ms\ncmd 0x30\nwait 100us\ncmd 0x30 0x38',
    'one or two function sets': 'wait 20ms\ncmd 0x38 0x38 0x0C',
    'a controller that needs no gaps': 'controller ks0066u\nwait 30ms\ncmd 0x38 0x38 0x38',
    'native I2C': 'controller rw1063\nbus i2c\nwait 40ms\ncmd 0x38 0x38 0x38',
    'a whole wake-up after a false start': 'wait 20ms\ncmd 0x30 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
  },
  invalid: {
    'a short first gap': {
      text: 'wait 20ms\ncmd «0x30»\nwait 1ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      message: /needs 4.1 ms after the first wake-up write; the next comes after 1.05 ms/,
      fixed: 'wait 20ms\ncmd 0x30\nwait 4.1ms\ncmd 0x30\nwait 1ms\ncmd 0x30 0x38',
      safe: true,
    },
    'a short second gap': {
      text: 'bus 4bit\nwait 20ms\nnibble 3\nwait 5ms\nnibble «3» 3 2\ncmd 0x28',
      fixed: 'bus 4bit\nwait 20ms\nnibble 3\nwait 5ms\nnibble 3\nwait 100us\nnibble 3 2\ncmd 0x28',
    },
    'swapped waits': 'wait 20ms\ncmd «0x30»\nwait 100us\ncmd 0x30\nwait 5ms\ncmd 0x30\nwait 1ms\ncmd 0x38',
    'no gaps, in place of busy-wait': 'wait 20ms\npace none\ncmd «0x38» «0x38» 0x38',
    'two wake-up writes in one byte': {
      text: 'bus pcf8574\nwait 20ms\ncmd «0x33» 0x32 0x28',
      fixed: 'bus pcf8574\nwait 20ms\nnibble 3\nwait 4.1ms\nnibble 3\ncmd 0x32 0x28',
    },
    'a second wake-up of a warm controller':
      'bus 4bit\ninit\nnibble «3»\nwait 1ms\nnibble 3\nwait 1ms\nnibble 3 2\ncmd 0x28',
    'an array': {
      text: '// @lcd commands\nconst char init[] = {«0x30», «0x30», 0x30, 0x38};',
      file: 'case.c',
      fixed: '// @lcd commands\nconst char init[] = {0x30, /* @lcd wait 4.1ms */ 0x30, 0x30, 0x38};',
    },
    'a loop in firmware': avr4(
      'for (int i = 0; i < 3; i++) { «lcd_nibble(3)»; _delay_ms(1); }\nlcd_nibble(2);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
      {
        fixed:
          'for (int i = 0; i < 3; i++) { lcd_nibble(3); _delay_ms(5); }\nlcd_nibble(2);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
      },
    ),
    'the bytes 33 32 in firmware': avr4(
      '«lcd_cmd(0x33)»;\nlcd_cmd(0x32);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
      {
        fixed:
          'lcd_cmd(0x03);\n_delay_ms(5);\nlcd_cmd(0x03);\n_delay_ms(5);\nlcd_cmd(0x03);\n_delay_ms(5);\nlcd_cmd(0x02);\n_delay_ms(5);\nlcd_cmd(0x28);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
        safe: false,
      },
    ),
  },
});
