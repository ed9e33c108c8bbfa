import { ruleCases } from '../cases';

ruleCases('stale-read', {
  valid: {
    'an address between': 'data "A"\ncmd 0x80\nread data',
    'a cursor shift between': 'data "A"\nshift cursor left\nread data',
    'a read of the status': 'data "A"\nread status',
  },
  invalid: {
    'only the first read': {
      text: 'data "A"\n«read data»\nread data',
      message: /gives 0x41, the byte just written/,
      fixed: 'data "A"\ncmd 0x81\nread data\nread data',
    },
    'a display shift between': 'print "A"\nshift display right\n«read data»',
    'a read of CGRAM': { text: 'cmd 0x40\ndata 1\n«read data»', fixed: 'cmd 0x40\ndata 1\ncmd 0x41\nread data' },
  },
});
