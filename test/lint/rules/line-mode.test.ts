import { ruleCases } from '../cases';
import { arduino, avr } from '../programs';

ruleCases('line-mode', {
  valid: {
    'wake-up writes before the real function set': 'wait 20ms\ncmd 0x30 0x38 0x0C\ndata "A"',
    '1-line glass': 'module 16x1-linear\nwait 20ms\ncmd 0x30 0x0C\ndata "A"',
    "the constructor's own begin": arduino('lcd.setCursor(0, 1);\nlcd.print("A");'),
  },
  invalid: {
    '0x30 on a 16x2, and not its consequences': {
      text: 'wait 20ms\ncmd «0x30» 0x0C 0xC0\ndata "low"',
      message: /second row stays blank/,
      fixed: 'wait 20ms\ncmd 0x38 0x0C 0xC0\ndata "low"',
    },
    'an 8+8 module': {
      text: 'module C1601B\nwait 20ms\ncmd «30h» 0x0C',
      message: /right half/,
      fixed: 'module C1601B\nwait 20ms\ncmd 38h 0x0C',
    },
    'four rows, with an address of 2-line mode': 'module 20x4\nwait 20ms\ncmd «0b00110000» 0x0C 0xD4\ndata "A"',
    'a later function set, in place of function-set-late': 'bus 4bit\ninit\nprint "A"\ncmd «0x20»',
    'a macro, which it leaves alone': {
      text: '#define MODE 0x30\n// @lcd commands\nconst char init[] = {«MODE», 0x0C};',
      file: 'case.c',
      fixed: null,
    },
    'a driver': avr('_delay_ms(50);\n«lcd_cmd(0x30)»;\nlcd_cmd(0x0C);\nlcd_cmd(0xC0);\nlcd_text("Hi");', {
      fixed: '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(0xC0);\nlcd_text("Hi");',
    }),
  },
});
