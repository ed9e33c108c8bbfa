import { ruleCases } from '../cases';

ruleCases('row-offset', {
  valid: {
    'a 20x4': 'module 20x4\ncmd 0x94 0xD4',
    'column 4 by goto': 'module 16x4\ngoto 4, 2\nprint "A"',
    'column 4 by a sum': 'module 16x4\ncmd 0x90 + 4\ndata "A"',
    'code that also uses 0x10': 'module 16x4\ncmd 0x90\ndata "A"\ncmd 0xD4\ndata "B"',
    'the address that a glyph load restores': 'module 16x4\ngoto 3, 2\nprint "A"\nglyph 0\n#####\nend',
  },
  invalid: {
    'both rows, with one fix': {
      text: 'module 16x4\ncmd «0x94»\ndata "0123456789ABCDEF"\ncmd «0x80 | 0x54»\ndata "four"',
      message: /0x14 is where row 2 starts on a 20x4/,
      fixed: 'module 16x4\ncmd 0x90\ndata "0123456789ABCDEF"\ncmd 0x80 | 0x50\ndata "four"',
    },
    'a row that the module lacks': { text: '«goto 0, 2»', message: /no row 2: it has rows 0 to 1/ },
    'a second row on an 8+8 module': 'module 16x1\n«goto 0, 1»',
  },
});
