import { ruleCases } from '../cases';
import { arduino, avr, byteFunctions } from '../programs';

ruleCases('busy-wait', {
  valid: {
    'a Clear that is waited out': 'cmd 0x01\nwait 3ms\ndata "A"',
    'a poll': 'cmd 0x01\nbusy\ndata "A"',
    'pace busy': 'pace busy\ncmd 1 2\ndata "A"',
    'a Clear at the end': 'cmd 0x01',
    'a faster controller': 'controller rw1063\ncmd 2\nwait 1.1ms\ndata "A"',
    'a write to the other controller': 'module 40x4\ncmd 1\nselect 2\ndata "A"',
    'an instruction that does nothing': 'pace none\ncmd 0\ndata "A"',
    'exactly the typical time': { text: 'pace 0us\ncmd 1\nwait 1518800ns\ndata "A"', also: ['busy-margin'] },
    'an array that polls': { text: '// @lcd commands pace=busy\nconst char init[] = {1, 6};', file: 'case.c' },
    'a driver that waits': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(1);\n_delay_ms(3);\nlcd_text("Hi");',
    ),
    "a library's own Clear": arduino('lcd.clear();\nlcd.print("A");'),
    'an intercepted Clear with a delay': byteFunctions('lcd_cmd(1);\n_delay_ms(3);\nlcd_text("Hi");'),
  },
  invalid: {
    'a Clear with no wait': {
      text: 'init\ncmd «0x01» // wipe\ndata "Too soon"',
      message: /^Clear Display takes 1.52 ms; the next write comes after 54.2 µs/,
      related: 'T',
      fixed: 'init\ncmd 0x01 // wipe\nwait 2.2ms\ndata "Too soon"',
      safe: true,
    },
    'a short wait': { text: 'cmd «3»\nwait 1 ms\ndata "A"', fixed: 'cmd 3\nwait 2.2ms\ndata "A"', safe: true },
    'the extreme corner': {
      text: 'corner extreme\ncmd «1»\nprint "A"',
      fixed: 'corner extreme\ncmd 1\nwait 4.1ms\nprint "A"',
    },
    'a Clear among other values': { text: 'cmd 0x0C, «0x01», 0x06', fixed: 'cmd 0x0C, 0x01\nwait 2.2ms\ncmd 0x06' },
    'two long instructions on a line': 'cmd «1» «2» 6',
    'a loop once, in its indentation and line ends': {
      text: 'repeat 3\r\n\tcmd «2»\r\n\tdata "A"\r\nend',
      fixed: 'repeat 3\r\n\tcmd 2\r\n\twait 2.2ms\r\n\tdata "A"\r\nend',
    },
    'a Clear, without slowing the pace': {
      text: 'pace 60us\ncmd «1»\ndata "AB"',
      fixed: 'pace 60us\ncmd 1\nwait 2.2ms\ndata "AB"',
    },
    'text with no pace, once': { text: 'pace none\n«data "fast"»', fixed: 'pace short\ndata "fast"', safe: true },
    'a short pace': { text: 'pace 20us\n«data "fast"»', fixed: 'pace 53us\ndata "fast"' },
    'a read of the flag that is not a poll': 'cmd «1»\nread status\ndata "A"',
    'a Clear that a data read does not end': 'cmd «1»\nread data\ndata "A"',
    'a Clear sent as nibbles': {
      text: 'bus 4bit\ninit\nnibble 0 «1» 0 6',
      fixed: 'bus 4bit\ninit\nnibble 0 1\nwait 2.2ms\nnibble 0 6',
    },
    'a Clear through a backpack': {
      text: 'bus pcf8574\ninit\ni2c 0x27 0x0C 0x08 «0x1C» 0x18 0x0C 0x08 0x6C 0x68',
      fixed: 'bus pcf8574\ninit\ni2c 0x27 0x0C 0x08 0x1C 0x18\nwait 2.2ms\ni2c 0x27 0x0C 0x08 0x6C 0x68',
    },
    'the halves of a byte in 8-bit mode': {
      text: 'bus 4bit\nwait 20ms\ncmd «0x02» 0x28 0x0C',
      also: ['init-warm-reset'],
      message: /each nibble is an instruction/,
      fixed: 'bus 4bit\nwait 20ms\nnibble 0\nwait 53us\nnibble 2\ncmd 0x28 0x0C',
      safe: false,
    },
    'an array element': {
      text: '// @lcd commands\nconst char init[] = {0x38, «0x01», 0x06};',
      file: 'case.c',
      fixed: '// @lcd commands\nconst char init[] = {0x38, 0x01, /* @lcd wait 2.2ms */ 0x06};',
      safe: true,
    },
    'the last element of an array': {
      text: '// @lcd commands\nconst char init[] = {«1»};\n// @lcd text\nconst char *text = "A";',
      file: 'case.c',
      fixed: '// @lcd commands\nconst char init[] = {1 /* @lcd wait 2.2ms */};\n// @lcd text\nconst char *text = "A";',
    },
    'a wait in a comment': {
      text: '// @lcd commands\nconst char init[] = {«1», /* @lcd wait 1ms */ 6};',
      file: 'case.c',
      fixed: '// @lcd commands\nconst char init[] = {1, /* @lcd wait 2.2ms */ 6};',
    },
    'a record of a table': {
      text: '// @lcd table fields=rs,byte,us\nconst int steps[][3] = {{0, «1», 60}, {1, 65, 60}};',
      file: 'case.c',
      fixed: '// @lcd table fields=rs,byte,us\nconst int steps[][3] = {{0, 1, 2200}, {1, 65, 60}};',
    },
    'an array with no pace': {
      text: '// @lcd text pace=none\nconst char *text = «"AB"»;',
      file: 'case.c',
      fixed: '// @lcd text pace=short\nconst char *text = "AB";',
    },
    'a statement in a line comment': {
      text: '// @lcd cmd «1»\n// @lcd text\nconst char *text = "A";',
      file: 'case.c',
      fixed: '// @lcd cmd 1\n// @lcd wait 2.2ms\n// @lcd text\nconst char *text = "A";',
    },
    'a statement in a block comment': {
      text: '/* @lcd cmd «1» 6 */\n// @lcd text\nconst char *text = "A";',
      file: 'case.c',
      fixed: '/* @lcd cmd 1 */ /* @lcd wait 2.2ms */ /* @lcd cmd 6 */\n// @lcd text\nconst char *text = "A";',
    },
    'the call that names the byte': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n  «lcd_cmd(0x01)»; // wipe\nlcd_text("Hi");',
      {
        message: /after at most/,
        fixed:
          '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n  lcd_cmd(0x01); // wipe\n  _delay_ms(3);\nlcd_text("Hi");',
        safe: true,
      },
    ),
    'a short delay': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n«lcd_cmd(2)»;\n_delay_us(500);\nlcd_text("Hi");',
      { fixed: '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nlcd_cmd(2);\n_delay_us(2200);\nlcd_text("Hi");' },
    ),
    'a statement without braces': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nif (1) «lcd_cmd(1)»;\nlcd_text("Hi");',
      {
        fixed: '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\nif (1) { lcd_cmd(1); _delay_ms(3); }\nlcd_text("Hi");',
      },
    ),
    'a command sent through a library': arduino('«lcd.command(0x01)»;\nlcd.print("A");', {
      fixed: 'lcd.command(0x01);\ndelay(3);\nlcd.print("A");',
    }),
    'an intercepted Clear, as information': byteFunctions('«lcd_cmd(1)»;\nlcd_text("Hi");', {
      severity: 'info',
      message: /Unless lcd_cmd waits/,
    }),
    'a macro that also prints, with no fix': avr(
      '#define SHOW(text) do { lcd_cmd(1); lcd_text(text); } while (0)\n_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n«SHOW("Hi")»;',
      { fixed: null },
    ),
    'a comma expression, with no fix': avr(
      '_delay_ms(50);\nlcd_cmd(0x38);\nlcd_cmd(0x0C);\n«lcd_cmd(1)», lcd_text("Hi");',
      { fixed: null },
    ),
    'a loop over a table': avr(
      '_delay_ms(50);\nconst char init[] = {0x38, 0x0C, 1};\nfor (int i = 0; i < 3; i++) «lcd_cmd(init[i])»;\nlcd_text("Hi");',
    ),
    'a table without times': {
      text: '// @lcd table fields=rs,byte\nconst char steps[][2] = {{0, «1»}, {1, 65}};',
      file: 'case.c',
      fixed: '// @lcd table fields=rs,byte\nconst char steps[][2] = {{0, 1}, /* @lcd wait 2.2ms */ {1, 65}};',
    },
    'a time field that cannot hold the wait': {
      text: '// @lcd table fields=rs,byte,us\nconst unsigned char steps[] = {0, «1», 60, 1, 65, 60};',
      file: 'case.c',
      fixed: null,
    },
  },
});
