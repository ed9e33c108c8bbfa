const char heading[] = "Boiler";

// @lcd screen
const char *const splash[] = {heading, "v2.1"};

// @lcd screen
const char menu[2][17] = {"> Start", "  Stop"};
