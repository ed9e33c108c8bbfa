import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('control-character', {
  valid: {
    'code 10 for a loaded glyph': 'glyph 2\n#####\nend\ndata 10 "\\x0A"',
    'a glyph row of 10': 'cmd 0x40\ndata 10 13 9',
  },
  invalid: {
    'CR LF, and not glyph-undefined': {
      text: 'print "Ready«\\r\\n»"',
      message: /CR \(0x0D\) and LF \(0x0A\).* glyphs 5 and 2/,
      fixed: 'print "Ready"',
    },
    'a new line, though its slot is loaded': 'glyph 2\n#####\nend\nprint "a«\\n»b"',
    'a tab': 'data "a«\\t»b"',
    'CR LF as numbers': { text: 'data "A" «0x0D 0x0A»', fixed: null },
    'println, also when its slots are loaded': arduino(
      'lcd.createChar(2, heart);\nlcd.createChar(5, heart);\nlcd.home();\n«lcd.println(42)»;',
      {
        message: /println sends/,
        fixed: 'lcd.createChar(2, heart);\nlcd.createChar(5, heart);\nlcd.home();\nlcd.print(42);',
      },
    ),
  },
});
