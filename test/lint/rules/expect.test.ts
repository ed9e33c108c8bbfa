import { ruleCases } from '../cases';

ruleCases('expect', {
  valid: {
    'the value that is there': 'print "A"\nhome\nread data expect \'A\'\nwait 10us\nread status expect 1',
  },
  invalid: {
    'other data': {
      text: 'print "A"\nhome\nread data expect «\'B\'»',
      message: /gives 0x41 \('A'\), not the expected 0x42 \('B'\)/,
    },
    'a busy controller': { text: 'cmd 1\nread status expect «0»', message: /0x80 \(busy, address 0x00\)/ },
  },
});
