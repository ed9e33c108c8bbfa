// Each screen is a frame: step through them on the preview's timeline.
// @lcd module=20x4

// @lcd glyphs slot=1
const unsigned char icons[][8] = {
    {0b00100, 0b00100, 0b01010, 0b01010, 0b10001, 0b10001, 0b01110, 0b00000}, // drop
    {0b00000, 0b01110, 0b10101, 0b10111, 0b10001, 0b01110, 0b00000, 0b00000}, // clock
};

#define DROP "\x01"
#define CLOCK "\x02"

static const char heading[] = "---- Greenhouse ----";

// @lcd screen
const char *const splash[] = {heading, "", "    version 1.4"};

// @lcd screen
const char *const main_menu[] = {
    heading,
    "> " DROP " Water now",
    "  " CLOCK " Schedule",
    "    Settings",
};
