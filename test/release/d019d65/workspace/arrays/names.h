// @lcd module=20x4 corner=slow
enum { DISPLAY_ON = 0x08 | 0x04 };
