#ifndef KEYS_H
#define KEYS_H

#include "main.h"

typedef enum { KEY_UP, KEY_DOWN, KEY_OK, KEY_COUNT } Key;

void keys_init(void);
void keys_task(void *argument);
bool keys_wait(Key *key, uint32_t timeout_ms);

#endif
