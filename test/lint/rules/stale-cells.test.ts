import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('stale-cells', {
  valid: {
    padding: 'print "100"\nhome\nprint "99 "',
    'a longer number': 'print "99"\nhome\nprint "100"',
    'a clear between': 'print "100"\nclear\nprint "99"',
    'a change of the last digits': 'print "100"\ngoto 1, 0\nprint "5"',
    'a leftover that is covered at once': 'print "100"\nhome\nprint "99"\ngoto 2, 0\nprint " "',
    'the hours of a clock': 'print "12:30"\nhome\nprint "13"',
    'a digit that is edited under the cursor': arduino(
      'lcd.cursor();\nlcd.print(76);\ndelay(500);\nlcd.setCursor(0, 0);\nlcd.print(8);\nlcd.setCursor(0, 0);\ndelay(500);',
    ),
    words: 'print "Stop"\nhome\nprint "Go"',
    'a number that grows': arduino('---lcd.setCursor(0, 0);\nlcd.print(millis());\ndelay(10);'),
  },
  invalid: {
    'a shorter number': {
      text: 'print "100"\nhome\n«print "99"»',
      message: /"99" is written over the longer "100"/,
      fixed: 'print "100"\nhome\nprint "99"\nprint " "',
    },
    'a countdown with the cursor on': arduino(
      'lcd.cursor();\nfor (int n = 10; n > 7; n--) {\nlcd.setCursor(0, 0);\n«lcd.print(n)»;\ndelay(500);\n}',
    ),
    'a number after a label': 'print "T: 10.5"\ngoto 3, 0\n«print "9.5"»',
    'a number with a unit': { text: 'print "1000rpm"\nhome\n«print "99rpm"»', message: /last 2 characters/ },
    'a countdown': arduino('for (int n = 11; n > 7; n--) {\nlcd.setCursor(0, 0);\n«lcd.print(n)»;\ndelay(500);\n}', {
      fixed: 'for (int n = 11; n > 7; n--) {\nlcd.setCursor(0, 0);\nlcd.print(n);\nlcd.print(" ");\ndelay(500);\n}',
    }),
  },
});
