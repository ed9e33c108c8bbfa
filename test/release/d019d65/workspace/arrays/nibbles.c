// @lcd bus=4bit

// @lcd nibbles pace=5ms
const char wake[] = {3, 3, 3, 2, 2, 8, 0, 12};

// @lcd text
const char text[] = "Four";
