import { ruleCases } from '../cases';

ruleCases('glyph-row-bits', {
  valid: {
    'five bits': 'cmd 0x40\ndata 31 31',
  },
  invalid: {
    'wide rows, once a load': {
      text: 'cmd 0x48\ndata 0 «0xFF» 0b11100001',
      message: /Row 1 of glyph 1 is 0xFF/,
      fixed: 'cmd 0x48\ndata 0 0x1F 0b00000001',
    },
    'a glyph block': 'glyph 0\n«0x3F»\nend',
  },
});
