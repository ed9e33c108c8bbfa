// @lcd bus=pcf8574
// @lcd init

// @lcd i2c address=0x27
const char letter[] = {0x4D, 0x49, 0x1D, 0x19};
