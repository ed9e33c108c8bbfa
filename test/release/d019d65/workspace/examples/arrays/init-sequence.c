// The bytes that a driver sends at start-up. Delete the wait after LCD_CLEAR to see what goes wrong without it.
#include <stdint.h>

#define LCD_CLEAR 0x01
#define LCD_ENTRY(increment) (0x04 | (increment) << 1)
#define LCD_FUNCTION(wide, two_lines) (0x20 | (wide) << 4 | (two_lines) << 3)

enum { LCD_CONTROL = 0x08, LCD_ON = 0x04, LCD_CURSOR = 0x02 };

// @lcd commands
const uint8_t start_up[] = {
    LCD_FUNCTION(1, 1),
    LCD_CONTROL | LCD_ON,
    LCD_CLEAR, /* @lcd wait 3ms */
    LCD_ENTRY(1),
};

// @lcd text at=2,0
const char title[] = "Boiler ready";

// @lcd text at=5,1
const char reading[] = "62.5\xDF" "C";
