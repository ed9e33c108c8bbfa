import { isScript } from '../../analyze';
import { EXPORT_TARGETS, exportScript, type ExportTarget } from '../../script/export';
import { CallError, type Command, EXIT } from '../command';
import { readSource } from '../files';
import { OUT_OPTION, SET_OPTION, settingsFrom } from '../options';
import { lines } from '../text';
import { deliver } from '../write';

export const exportCommand: Command = {
  summary: 'Turn a script into portable C or an Arduino sketch, with its waits',
  operands: 'FILE',
  options: { to: { choices: EXPORT_TARGETS, description: 'The kind of code' }, out: OUT_OPTION, set: SET_OPTION },
  run(call, terminal) {
    const [file] = call.operands;
    const target = call.get('to') as ExportTarget | undefined;
    if (!target) throw new CallError(`"export" needs ${EXPORT_TARGETS.map((each) => `--to ${each}`).join(' or ')}.`);
    const source = readSource(file);
    if (!isScript(source.path)) throw new CallError(`Only a script (.lcd) can be exported, and ${file} is not one.`);
    const result = exportScript(source, settingsFrom(call.pairs('set')), target);
    if ('error' in result) {
      terminal.err(lines([`${file}: ${result.error}`]));
      return EXIT.findings;
    }
    deliver(result.code, call.get('out'), [source], terminal);
    return EXIT.ok;
  },
};
