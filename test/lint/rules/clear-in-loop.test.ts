import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('clear-in-loop', {
  valid: {
    'a clear every second': 'repeat 10\nclear\nprint "A"\nwait 1s\nend',
    'a few clears': 'repeat 3\nclear\nprint "A"\nend',
    'clears with nothing to wipe': 'repeat 10\nclear\nend',
    'a clear on a timer': arduino(
      '---static unsigned long last;\nif (millis() - last >= 1000) { last = millis(); lcd.clear(); lcd.print(last); }',
    ),
  },
  invalid: {
    'a fast loop': { text: 'repeat 10\n«clear»\nprint "A"\nwait 50ms\nend', message: /about every 52.2 ms/ },
    'two controllers': 'module 40x4\nrepeat 10\n«clear»\nprint "A"\nend',
    'a sketch': arduino('---«lcd.clear()»;\nlcd.print("A");\ndelay(100);'),
  },
});
