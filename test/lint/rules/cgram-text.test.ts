import { ruleCases } from '../cases';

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
  },
});
