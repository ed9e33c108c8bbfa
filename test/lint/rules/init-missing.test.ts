import { ruleCases } from '../cases';
import { avr, backpack, byteFunctions } from '../programs';

ruleCases('init-missing', {
  valid: {
    'an init': avr('_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_text("Hi");'),
    'a script': 'data "A"',
    'an intercepted driver': byteFunctions('lcd_text("Hi");'),
    'no text': avr('_delay_ms(50);\nlcd_cmd(0x0C);'),
  },
  invalid: {
    'text with no function set': avr('_delay_ms(50);\nlcd_cmd(0x0C);\nlcd_cmd(0x80);\n«lcd_text("Hello world")»;'),
    'a library that is never begun': backpack('lcd.backlight();\nlcd.setCursor(2, 1);\n«lcd.print("Hello")»;', {
      message: /begin\(\) or init\(\)/,
    }),
    'a glyph that is loaded before init': backpack('«lcd.createChar(0, heart)»;\nlcd.init();\nlcd.write(byte(0));'),
  },
});
