import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('unsupported', {
  valid: {
    'plain firmware': arduino('lcd.print("A");'),
  },
  invalid: {
    'a function that is given the display, by its own name': {
      ...arduino('lcd.print("A");\n«drawLogo(lcd)»;'),
      message: /^drawLogo\(\), which has no body here\./,
    },
    'a method that the library model lacks': arduino('lcd.print("A");\n«lcd.drawLogo(3)»;'),
  },
});
