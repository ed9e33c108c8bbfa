// A table that holds each byte's own wait. Shorten one, and the linter says by how much it falls short.
#include <stdint.h>

enum { COMMAND, DATA };

struct step {
    uint8_t rs;
    uint8_t value;
    uint16_t wait_us;
};

// @lcd table fields=rs,byte,us
const struct step greeting[] = {
    {COMMAND, 0x30, 4100}, // three wake-up writes
    {COMMAND, 0x30, 100},
    {COMMAND, 0x30, 60},
    {COMMAND, 0x38, 60},   // 8 bits, 2 lines
    {COMMAND, 0x0F, 60},   // on, with a blinking cursor
    {COMMAND, 0x01, 2200}, // clear
    {DATA, 'O', 60},
    {DATA, 'K', 60},
};
