// @lcd driver send=transmit(byte,rs)
int main(void) {
  transmit(0x38, 0);
  transmit(0x0C, 0);
  transmit('S', 1);
}
