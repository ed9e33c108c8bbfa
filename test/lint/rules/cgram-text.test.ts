import { ruleCases } from '../cases';
import { arduino, avr } from '../programs';

ruleCases('cgram-text', {
  valid: {
    'an address after the load': 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ncmd 0x80\ndata "A"',
    'a glyph block': 'glyph 0\n#####\nend\nprint "A"',
    'two glyphs in a row': 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata 0 10 31 31 14 4 0 0\n',
    'rows as escapes': 'cmd 0x40\ndata "\\x00\\n\\x1F\\x1F\\x0E\\x04\\0\\0"',
    'the top of the next glyph': 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata 0\ncmd 0x80\ndata 1',
    'rows with spare bits': {
      text: 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata 0x20 0x2A 0x3F 0x3F 0x2E 0x24 0x20 0x20',
      also: ['glyph-row-bits'],
    },
    'rows in a text array': {
      text: '// @lcd commands\nconst char init[] = {0x40};\n// @lcd text\nconst char rows[] = {0, 10, 31, 31, 14, 4, 0, 0};',
      file: 'case.c',
    },
    'a clear after createChar': arduino('lcd.createChar(0, heart);\nlcd.clear();\nlcd.write(byte(0));'),
    'rows written through a library': arduino(
      'lcd.command(0x40);\nfor (int i = 0; i < 8; i++) lcd.write(heart[i]);\nlcd.home();',
    ),
    'a row a statement':
      'cmd 0x40\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ndata 0\ncmd 0x80\ndata 0',
  },
  invalid: {
    'text after a load, once': {
      text: 'print "Hi"\ncmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata "«Hello»"\ndata "!"',
      message: /dots of glyph 1/,
      fixed: 'print "Hi"\ncmd 0x40\ndata 0 10 31 31 14 4 0 0\ncmd 0x82\ndata "Hello"\ndata "!"',
    },
    print: {
      text: 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\nprint «0»',
      fixed: 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ngoto 0, 0\nprint 0',
    },
    "the glyph's own code": 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata «0»',
    'text as numbers': 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ndata «0x48 0x69»',
    'text on the line of the rows': {
      text: 'cmd 0x40\ndata 0 10 31 31 14 4 0 0 "«Hi»"',
      fixed: 'cmd 0x40\ndata 0 10 31 31 14 4 0 0\ncmd 0x80\ndata "Hi"',
    },
    'text after slot 7, in place of glyph-slot': 'cmd 0x78\ndata 0 10 31 31 14 4 0 0\ndata "«Hello»"',
    'createChar, then print': arduino('lcd.createChar(0, heart);\nlcd.print("«Hello»");', {
      fixed: 'lcd.createChar(0, heart);\nlcd.setCursor(0, 0);\nlcd.print("Hello");',
    }),
    'createChar, then its code': arduino('lcd.createChar(0, heart);\n«lcd.write(byte(0))»;'),
    'a driver': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(0x40);\nfor (int i = 0; i < 8; i++) lcd_data(i);\nlcd_text("«Hi»");',
      {
        fixed:
          '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(0x40);\nfor (int i = 0; i < 8; i++) lcd_data(i);\nlcd_cmd(0x80);\nlcd_text("Hi");',
      },
    ),
  },
});
