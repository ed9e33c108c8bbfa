// Like an AVR's Wire, it drops what does not fit in 32 bytes.
struct {
  void begin() {}
  void beginTransmission(uint8_t address) { printf("i2c %d", address); }
  void write(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count && i < 32; i++) printf(" %d", bytes[i]);
  }
  void endTransmission() { printf("\n"); }
  void requestFrom(uint8_t, uint8_t) {}
  int read() { return 0; }
} Wire;
