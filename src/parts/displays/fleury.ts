/** The constants of Peter Fleury's lcd.h, for a program whose copy of it is missing. */
import { constantsOf, type Part } from '../../board/part';

export const FLEURY_LCD: Part = {
  constants: constantsOf(
    'LCD_DISP_OFF=8 LCD_DISP_ON=12 LCD_DISP_ON_BLINK=13 LCD_DISP_ON_CURSOR=14 LCD_DISP_ON_CURSOR_BLINK=15',
  ),
};
