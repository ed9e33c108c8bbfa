const char *board_name(int board) { return board == 2 ? "Second board" : "Other"; }
