import { ruleCases } from '../cases';
import { arduino, backpack } from '../programs';

ruleCases('row-offset', {
  valid: {
    'a 20x4': 'module 20x4\ncmd 0x94 0xD4',
    'column 4 by goto': 'module 16x4\ngoto 4, 2\nprint "A"',
    'column 4 by a sum': 'module 16x4\ncmd 0x90 + 4\ndata "A"',
    'code that also uses 0x10': 'module 16x4\ncmd 0x90\ndata "A"\ncmd 0xD4\ndata "B"',
    'the address that a glyph load restores': 'module 16x4\ngoto 3, 2\nprint "A"\nglyph 0\n#####\nend',
    'LiquidCrystal, which knows the columns': arduino('lcd.begin(16, 4);\nlcd.setCursor(4, 2);\nlcd.print("A");'),
    'the workaround': backpack('lcd.init();\nlcd.setCursor(-4, 2);\nlcd.print("A");'),
  },
  invalid: {
    'both rows, with one fix': {
      text: 'module 16x4\ncmd «0x94»\ndata "0123456789ABCDEF"\ncmd «0x80 | 0x54»\ndata "four"',
      message: /0x14 is where row 2 starts on a 20x4/,
      fixed: 'module 16x4\ncmd 0x90\ndata "0123456789ABCDEF"\ncmd 0x80 | 0x50\ndata "four"',
    },
    'a row that the module lacks': { text: '«goto 0, 2»', message: /no row 2: it has rows 0 to 1/ },
    'a second row on an 8+8 module': 'module 16x1\n«goto 0, 1»',
    "LiquidCrystal_I2C's fixed addresses": backpack(
      'lcd.init();\n«lcd.setCursor(0, 2)»;\nlcd.print("0123456789ABCDEF");\n«lcd.setCursor(3, 3)»;\nlcd.print("A");',
      {
        fixed:
          'lcd.init();\nlcd.setCursor(-4, 2);\nlcd.print("0123456789ABCDEF");\nlcd.setCursor(-1, 3);\nlcd.print("A");',
      },
    ),
    'rows counted from 1': arduino('«lcd.setCursor(0, 2)»;\nlcd.print("A");'),
  },
});
