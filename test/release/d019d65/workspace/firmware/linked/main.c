// @lcd build entry=about with=extra/texts.c define=BOARD=2 clock=12MHz
const char *board_name(int board);

void about(void) { lcd_puts(board_name(BOARD)); }

int main(void) {
  lcd_init();
  lcd_puts("Main");
  for (;;);
}
