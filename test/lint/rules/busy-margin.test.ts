import { ruleCases } from '../cases';
import { arduino, avr } from '../programs';

ruleCases('busy-margin', {
  valid: {
    'the slow time': 'cmd 1\nwait 2.16ms\ndata "A"',
    'the typical corner': 'corner typical\ncmd 1\nwait 1.6ms\ndata "A"',
    'a write after a poll': 'corner extreme\ncmd 1\nbusy\ndata "A"',
    'what busy-wait reports': { text: 'repeat 2\ncmd 1\ndata "A"\nend', also: ['busy-wait'] },
    "a library's 2 ms": arduino('lcd.home();\nlcd.print("A");'),
  },
  invalid: {
    '2 ms after Clear': {
      text: 'cmd «1»\nwait 2ms\ndata "A"',
      message: /1.52 ms on a typical HD44780U, but 2.16 ms on a slow one; the next write comes after 2.05 ms/,
      fixed: 'cmd 1\nwait 2.2ms\ndata "A"',
      safe: true,
    },
    'a pace of 40 µs': 'pace 40us\n«data "AB"»',
    'the extreme corner': { text: 'corner extreme\ncmd «1»\nwait 3ms\ndata "A"', message: /4.1 ms at extreme/ },
    'a delay of 2 ms': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n«lcd_cmd(1)»;\n_delay_ms(2);\nlcd_text("Hi");',
      { fixed: '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(1);\n_delay_ms(3);\nlcd_text("Hi");' },
    ),
  },
});
