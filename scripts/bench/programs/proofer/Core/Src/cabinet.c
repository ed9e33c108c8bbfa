/* The control task. It alone changes the state; other tasks post events and read copies. */
#include "cabinet.h"

#define LOWEST_TARGET 180
#define HIGHEST_TARGET 450
#define HOLDING_BAND 5
#define PERCENT_PER_TENTH 4
#define MOST_SECONDS (24L * 3600)

typedef struct {
  EventKind kind;
  int16_t value;
} Event;

const Recipe recipes[RECIPE_COUNT] = {
    {"Sourdough", 260, 240},
    {"Brioche", 240, 120},
    {"Pizza", 280, 90},
    {"Yoghurt", 430, 480},
};

static QueueHandle_t events;
static SemaphoreHandle_t state_mutex;
static CabinetState state;
static bool paused;
/* False until the first reading, which keeps the heater off. */
static bool probe_works;
/* The timer interrupt cannot take the mutex, so it reads this byte. */
static volatile uint8_t heater_duty;

static int32_t clamp(int32_t value, int32_t lowest, int32_t highest) {
  if (value < lowest) return lowest;
  if (value > highest) return highest;
  return value;
}

static void start_recipe(uint8_t index) {
  state.recipe = index;
  state.target = recipes[index].target;
  state.seconds_left = recipes[index].minutes * 60UL;
  paused = false;
}

static void apply(const Event *event) {
  switch (event->kind) {
    case EVENT_SECOND:
      if (!paused && state.seconds_left > 0) state.seconds_left--;
      break;
    case EVENT_TEMPERATURE:
      state.temperature = event->value;
      probe_works = true;
      break;
    case EVENT_PROBE_FAULT:
      probe_works = false;
      break;
    case EVENT_START_RECIPE:
      start_recipe(event->value);
      break;
    case EVENT_ADJUST_TARGET:
      state.target = clamp(state.target + event->value, LOWEST_TARGET, HIGHEST_TARGET);
      break;
    case EVENT_ADJUST_MINUTES:
      state.seconds_left = clamp((int32_t)state.seconds_left + event->value * 60, 0, MOST_SECONDS);
      break;
    case EVENT_TOGGLE_PAUSE:
      paused = !paused;
      break;
  }
}

static Phase current_phase(void) {
  if (!probe_works) return PHASE_FAULT;
  if (state.seconds_left == 0) return PHASE_DONE;
  if (paused) return PHASE_PAUSED;
  return state.target - state.temperature > HOLDING_BAND ? PHASE_HEATING : PHASE_HOLDING;
}

static void regulate(void) {
  state.phase = current_phase();
  state.heater_percent = 0;
  if (state.phase == PHASE_HEATING || state.phase == PHASE_HOLDING) {
    state.heater_percent = clamp((state.target - state.temperature) * PERCENT_PER_TENTH, 0, 100);
  }
  heater_duty = state.heater_percent;
}

void cabinet_init(void) {
  events = xQueueCreate(8, sizeof(Event));
  state_mutex = xSemaphoreCreateMutex();
  if (events == NULL || state_mutex == NULL) Error_Handler();
  start_recipe(0);
}

void cabinet_task(void *argument) {
  Event event;

  (void)argument;
  for (;;) {
    if (xQueueReceive(events, &event, portMAX_DELAY) != pdTRUE) continue;
    xSemaphoreTake(state_mutex, portMAX_DELAY);
    apply(&event);
    regulate();
    xSemaphoreGive(state_mutex);
  }
}

void cabinet_post(EventKind kind, int16_t value) {
  Event event = {.kind = kind, .value = value};
  xQueueSend(events, &event, portMAX_DELAY);
}

void cabinet_read(CabinetState *copy) {
  xSemaphoreTake(state_mutex, portMAX_DELAY);
  *copy = state;
  xSemaphoreGive(state_mutex);
}

void cabinet_second_from_isr(void) {
  Event event = {.kind = EVENT_SECOND};
  BaseType_t woke_a_task = pdFALSE;

  xQueueSendFromISR(events, &event, &woke_a_task);
  portYIELD_FROM_ISR(woke_a_task);
}

bool cabinet_heater_on(uint8_t tenth_of_second) {
  return tenth_of_second * 10 < heater_duty;
}
