#ifndef CABINET_H
#define CABINET_H

#include "main.h"

#define RECIPE_COUNT 4

typedef enum { PHASE_HEATING, PHASE_HOLDING, PHASE_PAUSED, PHASE_DONE, PHASE_FAULT } Phase;

typedef enum {
  EVENT_SECOND,
  EVENT_TEMPERATURE,
  EVENT_PROBE_FAULT,
  EVENT_START_RECIPE,
  EVENT_ADJUST_TARGET,
  EVENT_ADJUST_MINUTES,
  EVENT_TOGGLE_PAUSE
} EventKind;

/* Temperatures are in tenths of a degree Celsius. */
typedef struct {
  const char *name;
  int16_t target;
  uint16_t minutes;
} Recipe;

typedef struct {
  uint8_t recipe;
  Phase phase;
  int16_t temperature;
  int16_t target;
  uint8_t heater_percent;
  uint32_t seconds_left;
} CabinetState;

extern const Recipe recipes[RECIPE_COUNT];

void cabinet_init(void);
void cabinet_task(void *argument);
void cabinet_post(EventKind kind, int16_t value);
void cabinet_read(CabinetState *copy);
void cabinet_second_from_isr(void);
bool cabinet_heater_on(uint8_t tenth_of_second);

#endif
