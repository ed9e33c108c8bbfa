import { ruleCases } from '../cases';
import { arduino, avr4 } from '../programs';

ruleCases('display-off', {
  valid: {
    'turning it on after the text': 'wait 20ms\ncmd 0x38 0x08\ndata "A"\ncmd 0x0C',
    'turning it off on purpose': 'display off\nprint "A"',
    'no text': 'wait 20ms\ncmd 0x38 0x08 0x40\ndata 0 10 31 31 14 4 0 0\n',
    'the 0x0F that a nibble 0 leaves in force': {
      text: 'bus pcf8574\nwait 20ms\ncmd 0x02 0x28\ndata "A"',
      also: ['init-warm-reset'],
    },
    noDisplay: arduino('lcd.noDisplay();\nlcd.print("A");'),
  },
  invalid: {
    'the datasheet flow, on the first text only': {
      text: 'wait 20ms\ncmd 0x38 0x08 0x06\n«data "Dark"»\ndata "er"',
      related: '0x08',
      fixed: 'wait 20ms\ncmd 0x38 0x08 0x06\ncmd 0x0C\ndata "Dark"\ndata "er"',
    },
    'no display control': {
      text: 'wait 20ms\ncmd 0x38\n«print "A"»',
      fixed: 'wait 20ms\ncmd 0x38\ndisplay on\nprint "A"',
    },
    'an accidental 0x0F that is undone': {
      text: 'bus pcf8574\nwait 20ms\ncmd 0x02 0x28 0x08\n«data "A"»',
      also: ['init-warm-reset'],
    },
    'one controller of two': 'module 40x4\nwait 20ms\ncmd 0x38 0x0C\nselect 2\ncmd 0x38\n«data "A"»',
    'an array that ends with the display off': {
      text: '// @lcd commands\nconst char init[] = {0x38, 0x08};\n// @lcd text\nconst char *text = «"A"»;',
      file: 'case.c',
      fixed: '// @lcd commands\nconst char init[] = {0x38, 0x0C};\n// @lcd text\nconst char *text = "A";',
    },
    'a driver': avr4(
      'for (int i = 0; i < 3; i++) { lcd_nibble(3); _delay_ms(5); }\nlcd_nibble(2);\nlcd_cmd(0x28);\nlcd_cmd(6);\n«lcd_text("Hi")»;',
      {
        fixed:
          'for (int i = 0; i < 3; i++) { lcd_nibble(3); _delay_ms(5); }\nlcd_nibble(2);\nlcd_cmd(0x28);\nlcd_cmd(6);\nlcd_cmd(0x0C);\nlcd_text("Hi");',
      },
    ),
  },
});
