/** mikroC's `Lcd_*` calls, which count rows and columns from 1. */
import type { Origin } from '../../language/origin';
import type { Context } from '../../language/scope';
import { VOID } from '../../language/types';
import type { Machine } from '../../machine/machine';
import { action, type Native, textArgument } from '../../runtime/native';
import { claim, printOn } from './classes';
import { LibraryModel } from './model';

const models = new WeakMap<Machine, LibraryModel>();

function modelOf(m: Machine): LibraryModel {
  let model = models.get(m);
  if (!model) {
    models.set(m, (model = new LibraryModel(m, { library: 'mikroC Lcd', bus: '4bit', rows: 'fixed' })));
    claim(m, model, true);
  }
  return model;
}

function output(isText: boolean, isPlaced: boolean): Native {
  return action(VOID, (m, args, call: Origin) => {
    const model = modelOf(m);
    const index = isPlaced ? 2 : 0;
    if (isPlaced) model.setCursor((args[1] - 1) & 0xff, Math.max(0, args[0] - 1), { site: call.site('library') });
    printOn(
      m,
      model,
      call,
      index,
      args[index],
      isText ? textArgument(m, call, args, index) : String.fromCharCode(args[index] & 0xff),
    );
  });
}

const CALLS = new Map<string, Native>([
  ['lcd_init', action(VOID, (m, _, call) => modelOf(m).begin(20, 4, false, { site: call.site('library') }))],
  ['lcd_cmd', action(VOID, (m, [value], call) => modelOf(m).longCommand(value, { site: call.site('library') }))],
  ['lcd_out', output(true, true)],
  ['lcd_out_cp', output(true, false)],
  ['lcd_chr', output(false, true)],
  ['lcd_chr_cp', output(false, false)],
]);

/** Other drivers have an `lcd_init` and an `lcd_cmd` too; mikroC's are told by the pins that it makes a program name. */
export function mikroCCall({ program }: Context, name: string): Native | undefined {
  const native = CALLS.get(name.toLowerCase());
  return native && [...program.sources.values()].some(({ text }) => /LCD_RS_Direction|\bLcd_(Out|Chr)/i.test(text))
    ? native
    : undefined;
}
