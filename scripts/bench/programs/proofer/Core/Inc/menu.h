#ifndef MENU_H
#define MENU_H

#include "keys.h"

void menu_draw(void);
void menu_press(Key key);

#endif
