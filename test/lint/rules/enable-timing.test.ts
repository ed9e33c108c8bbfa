import { ruleCases } from '../cases';

ruleCases('enable-timing', {
  valid: {
    '300 ns at 5 V': 'pulse 300ns\ndata "AB"',
    'the default pulse at 3.3 V': 'module RC2004A-GHW-ESV\nbus 4bit\nprint "A"',
    'a bus without E': 'controller rw1063\nbus spi\npulse 10ns\nprint "A"',
    'a short cycle that never occurs': 'vdd 3\npulse 460ns\ndata "AB"',
  },
  invalid: {
    'a short pulse, once': {
      text: 'vdd 3.3\npulse «300ns»\ndata "A"\nprint "B"',
      message: /E is high for 300 ns; the HD44780U needs 450 ns at 3.3 V/,
      fixed: 'vdd 3.3\npulse 500ns\ndata "A"\nprint "B"',
      safe: true,
    },
    'a short cycle': { text: 'vdd 3\nbus 4bit\npulse «460ns»\ndata "A"', message: /cycle takes 920 ns.* needs 1 µs/ },
    'each setting': 'pulse «100ns»\ndata "A"\npulse 1us\ndata "B"\npulse «200 ns»\ndata "C"',
    'the longer pulse that a read needs': 'module RC2004A-GHW-ESV\npulse «470ns»\ndata "A"\nread status',
  },
});
