import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('delay-overflow', {
  valid: {
    '16383': arduino('lcd.print("A");\ndelayMicroseconds(16383);'),
  },
  invalid: {
    'a constant': arduino('lcd.print("A");\n«delayMicroseconds(20000)»;', {
      fixed: 'lcd.print("A");\ndelay(20);',
      safe: true,
    }),
    'the delay, and not the wait that it spoils': arduino(
      'lcd.command(1);\n«delayMicroseconds(16500)»;\nlcd.print("A");',
    ),
    'a variable': arduino('lcd.print("A");\nunsigned us = 50000;\n«delayMicroseconds(us)»;', { fixed: null }),
  },
});
