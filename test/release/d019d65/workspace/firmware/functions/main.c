// @lcd driver init=wake clear=wipe goto=place cmd=order data=letter text=words
int main(void) {
  wake();
  words("gone");
  wipe();
  words("Named");
  place(1, 1);
  letter('x');
  order(0x85);
  letter('!');
}
