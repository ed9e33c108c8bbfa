import { PROFILES } from '../../chip/profiles';
import { rowAddresses } from '../../module/addresses';
import { CATALOGUE } from '../../module/catalogue';
import type { ModuleSpec } from '../../module/spec';
import { REPORT_VERSION } from '../../service/report';
import { hex } from '../../text/units';
import { type Command, EXIT } from '../command';
import { json, lines, table } from '../text';

export const modules: Command = {
  summary: 'List the modules that have a name',
  operands: '',
  options: { format: { choices: ['text', 'json'], description: 'By default text' } },
  run(call, terminal) {
    if (call.get('format') === 'json')
      terminal.out(json({ version: REPORT_VERSION, modules: CATALOGUE.map(recordOf) }));
    else {
      const heading = ['Module', 'Size', 'Rows start at', 'Controller', 'ROM', 'Supply', 'Look'];
      const closing = 'Other Raystar (RC...) and Laurel (LC...) part numbers work too.';
      terminal.out(lines([...table([heading, ...CATALOGUE.map(rowOf)]), '', closing]));
    }
    return EXIT.ok;
  },
};

function recordOf(module: ModuleSpec): object {
  const { name, maker, description, columns, rows, controller, rom, vdd } = module;
  return { name, maker, description, columns, rows, controller, rom, vdd, rowAddresses: rowAddresses(module) };
}

function rowOf(module: ModuleSpec): string[] {
  const { name, maker, description, columns, rows, controller, controllers, rom, vdd, split } = module;
  const starts = rowAddresses(module).map((address) => hex(address).slice(2));
  return [
    name,
    `${columns}x${rows}`,
    split ? '00 (8+8 at 40)' : starts.join(' '),
    `${controllers === 2 ? '2 x ' : ''}${PROFILES[controller].label}`,
    rom,
    `${vdd} V`,
    maker ? `${maker}: ${description}` : description,
  ];
}
