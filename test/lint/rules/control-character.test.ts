import { ruleCases } from '../cases';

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
  },
});
