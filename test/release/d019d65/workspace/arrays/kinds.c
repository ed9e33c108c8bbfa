#include "names.h"

// @lcd commands pace=busy
const unsigned char start[] = {0x38, DISPLAY_ON, 0x01, 0x06};

/* @lcd glyphs slot=2 */
const unsigned char bell[8] = {B00100, 0b01110, 0x0E, 31, 0, _BV(2)};

/*
 * @lcd text at=1,0
 */
const char title[] PROGMEM = "Kiln" /* @lcd wait 25ms */ " on";

// @lcd print "{bell}"
const unsigned short row_two[] = {0xC0, 0x100 | 'w', 0x100 | 'd'}; // @lcd words

// @lcd escaped prefix=0x7C
const char jump[] = "e\x7C\x94" "f";

// @lcd table fields=_,rs,byte,ms
const struct { int id; char rs, byte; unsigned char ms; } steps[] = {{1, 0, 0x02, 3}, {2, 0, 0xD4, 1}, {3, 1, 't', 1}};

// @lcd table fields=byte,us
const int flat[] = {0x14, 60};

// @lcd text
const char tail[] = {'z', '\0'};

// @lcd ignore off-screen
// @lcd escaped
const char hidden[] = "\xFE\xE6x";
