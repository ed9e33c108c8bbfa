/** mikroC's `Lcd_*` calls, which count rows and columns from 1, and may be spelled in any case. */
import type { Board } from '../../board/board';
import { action, type Builtin, type Builtins, constantsOf, entryOf, type Part } from '../../board/part';
import { claim, printOn } from './display-class';
import { LibraryModel } from './model';

function newModel(board: Board): LibraryModel {
  const model = new LibraryModel(board, { library: 'mikroC Lcd', bus: '4bit', rows: 'fixed' });
  claim(board, model);
  return model;
}

function output(isText: boolean, isPlaced: boolean): Builtin {
  return action('void', (board, args, call) => {
    const model = board.stateOf(newModel);
    const index = isPlaced ? 2 : 0;
    if (isPlaced) model.setCursor((args[1] - 1) & 0xff, Math.max(0, args[0] - 1), { site: call.place.site('library') });
    printOn(model, call, index, isText ? call.text(index) : String.fromCharCode(args[index] & 0xff));
  });
}

const CALLS: Builtins = {
  lcd_init: action('void', (board, _, { place }) =>
    board.stateOf(newModel).begin(20, 4, false, { site: place.site('library') }),
  ),
  lcd_cmd: action('void', (board, [value], { place }) =>
    board.stateOf(newModel).longCommand(value, { site: place.site('library') }),
  ),
  lcd_out: output(true, true),
  lcd_out_cp: output(true, false),
  lcd_chr: output(false, true),
  lcd_chr_cp: output(false, false),
};

const COMMANDS = constantsOf(`
  _LCD_CLEAR=1 _LCD_RETURN_HOME=2 _LCD_TURN_OFF=8 _LCD_TURN_ON=12 _LCD_CURSOR_OFF=12 _LCD_UNDERLINE_ON=14
  _LCD_BLINK_CURSOR_ON=15 _LCD_MOVE_CURSOR_LEFT=16 _LCD_MOVE_CURSOR_RIGHT=20 _LCD_SHIFT_LEFT=24 _LCD_SHIFT_RIGHT=28
  _LCD_FIRST_ROW=128 _LCD_SECOND_ROW=192 _LCD_THIRD_ROW=148 _LCD_FOURTH_ROW=212`);

/** Other drivers have an `lcd_init` and an `lcd_cmd` too. mikroC's are told by the pins that it makes a program name. */
export const MIKROC_LCD: Part = {
  isUsedBy: ({ texts }) => texts.some((text) => /LCD_RS_Direction|\bLcd_(Out|Chr)/i.test(text)),
  functionNamed: (name) => entryOf(CALLS, name.toLowerCase()),
  yieldsToPrototypes: true,
};

/** Drivers for other compilers borrow these names, and older versions spell them without the first `_`. */
export const MIKROC_LCD_COMMANDS: Part = {
  constants: COMMANDS,
  constantNamed(name, target) {
    const spelled = name.toUpperCase();
    return target.ignoresCase ? entryOf(COMMANDS, spelled.startsWith('_') ? spelled : `_${spelled}`) : undefined;
  },
};
