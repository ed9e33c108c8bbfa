// No LCD is driven here.
int main(void) { return 0; }
