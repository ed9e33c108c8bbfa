import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('nul-in-string', {
  valid: {
    'code 8': {
      text: '// @lcd glyphs\nconst char heart[8] = {0, 10, 31};\n// @lcd text\nconst char *text = "I \\x08 it";',
      file: 'case.c',
    },
    'a NUL in a script': 'glyph 0\n#####\nend\ndata "a\\0b"',
    'a NUL at the end': arduino('lcd.print("Hi\\0");'),
  },
  invalid: {
    'glyph 0 in a string': arduino('lcd.createChar(0, heart);\nlcd.home();\nlcd.print("I «\\0» you");', {
      fixed: 'lcd.createChar(0, heart);\nlcd.home();\nlcd.print("I \\x08 you");',
    }),
    'a hex digit after it': arduino('lcd.createChar(0, heart);\nlcd.home();\nlcd.print("I«\\0»C");', {
      fixed: 'lcd.createChar(0, heart);\nlcd.home();\nlcd.print("I\\x08" "C");',
    }),
  },
});
