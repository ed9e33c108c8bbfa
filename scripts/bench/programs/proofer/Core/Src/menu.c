/* The pages of the display. OK leads from the status to the settings, and from each setting back. */
#include "menu.h"

#include <stdarg.h>
#include <stdio.h>

#include "cabinet.h"
#include "lcd.h"

#define BAR_CELLS 8
#define TARGET_STEP 5
#define MINUTES_STEP 10

typedef enum { PAGE_STATUS, PAGE_SETTINGS, PAGE_RECIPES, PAGE_TARGET, PAGE_TIME } PageId;
typedef enum { ITEM_RECIPE, ITEM_TARGET, ITEM_TIME, ITEM_PAUSE, ITEM_BACK, ITEM_COUNT } Item;

typedef struct {
  void (*draw)(const CabinetState *state);
  void (*step)(int8_t direction);
  void (*confirm)(void);
} Page;

static const char *const phase_names[] = {"HEATING", "HOLDING", "PAUSED", "DONE", "PROBE?"};
static const char *const item_names[ITEM_COUNT] = {"Recipe", "Temperature", "Time left", "Pause or resume", "Back"};

static PageId page = PAGE_STATUS;
static uint8_t selected;

static void print_row(uint8_t row, const char *format, ...) {
  char text[LCD_COLUMNS + 1];
  va_list values;

  va_start(values, format);
  vsnprintf(text, sizeof(text), format, values);
  va_end(values);
  lcd_show_row(row, text);
}

static void print_time(uint8_t row, const char *label, unsigned long seconds) {
  print_row(row, "%s %02lu:%02lu:%02lu", label, seconds / 3600, seconds / 60 % 60, seconds % 60);
}

static void open_page(PageId next) {
  page = next;
  selected = 0;
}

static void open_status(void) {
  open_page(PAGE_STATUS);
}

static void open_settings(void) {
  open_page(PAGE_SETTINGS);
}

static void draw_status(const CabinetState *state) {
  char bar[BAR_CELLS + 1] = {0};
  uint8_t filled = (state->heater_percent * BAR_CELLS + 50) / 100;

  for (uint8_t cell = 0; cell < BAR_CELLS; cell++) bar[cell] = cell < filled ? '#' : '.';
  print_row(0, "%-12s%8s", recipes[state->recipe].name, phase_names[state->phase]);
  print_row(1, "Now %2d.%dC  Set %2d.%dC", state->temperature / 10, state->temperature % 10, state->target / 10,
            state->target % 10);
  print_row(2, "Heater %3d%% %s", state->heater_percent, bar);
  print_time(3, "Left", state->seconds_left);
}

static void draw_settings(const CabinetState *state) {
  uint8_t first = selected < LCD_ROWS ? 0 : selected - LCD_ROWS + 1;

  (void)state;
  for (uint8_t row = 0; row < LCD_ROWS; row++) {
    print_row(row, "%c%s", first + row == selected ? '>' : ' ', item_names[first + row]);
  }
}

static void step_settings(int8_t direction) {
  selected = (selected + ITEM_COUNT - direction) % ITEM_COUNT;
}

static void confirm_settings(void) {
  switch (selected) {
    case ITEM_RECIPE:
      open_page(PAGE_RECIPES);
      break;
    case ITEM_TARGET:
      open_page(PAGE_TARGET);
      break;
    case ITEM_TIME:
      open_page(PAGE_TIME);
      break;
    case ITEM_PAUSE:
      cabinet_post(EVENT_TOGGLE_PAUSE, 0);
      open_status();
      break;
    default:
      open_status();
      break;
  }
}

static void draw_recipes(const CabinetState *state) {
  (void)state;
  for (uint8_t row = 0; row < RECIPE_COUNT; row++) {
    const Recipe *recipe = &recipes[row];
    print_row(row, "%c%-10s%2dC %4dm", row == selected ? '>' : ' ', recipe->name, recipe->target / 10, recipe->minutes);
  }
}

static void step_recipes(int8_t direction) {
  selected = (selected + RECIPE_COUNT - direction) % RECIPE_COUNT;
}

static void confirm_recipe(void) {
  cabinet_post(EVENT_START_RECIPE, selected);
  open_status();
}

static void draw_adjustment(Item item) {
  lcd_show_row(0, item_names[item]);
  lcd_show_row(2, "");
  lcd_show_row(3, "Up, Down, then OK");
}

static void draw_target(const CabinetState *state) {
  draw_adjustment(ITEM_TARGET);
  print_row(1, "> %d.%dC", state->target / 10, state->target % 10);
}

static void step_target(int8_t direction) {
  cabinet_post(EVENT_ADJUST_TARGET, direction * TARGET_STEP);
}

static void draw_time(const CabinetState *state) {
  draw_adjustment(ITEM_TIME);
  print_time(1, ">", state->seconds_left);
}

static void step_time(int8_t direction) {
  cabinet_post(EVENT_ADJUST_MINUTES, direction * MINUTES_STEP);
}

static const Page pages[] = {
    [PAGE_STATUS] = {draw_status, NULL, open_settings},
    [PAGE_SETTINGS] = {draw_settings, step_settings, confirm_settings},
    [PAGE_RECIPES] = {draw_recipes, step_recipes, confirm_recipe},
    [PAGE_TARGET] = {draw_target, step_target, open_status},
    [PAGE_TIME] = {draw_time, step_time, open_status},
};

void menu_draw(void) {
  CabinetState state;

  cabinet_read(&state);
  pages[page].draw(&state);
}

void menu_press(Key key) {
  const Page *current = &pages[page];

  if (key == KEY_OK) {
    current->confirm();
  } else if (current->step != NULL) {
    current->step(key == KEY_UP ? 1 : -1);
  }
}
