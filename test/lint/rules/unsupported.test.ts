import { ruleCases } from '../cases';
import { arduino } from '../programs';

ruleCases('unsupported', {
  valid: {
    'plain firmware': arduino('lcd.print("A");'),
  },
  invalid: {
    'a method that the library model lacks': arduino('lcd.print("A");\n«lcd.drawLogo(3)»;'),
  },
});
