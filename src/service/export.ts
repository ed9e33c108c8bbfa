import type { Analysis } from '../analyze';
import { exportScript, type ExportTarget } from '../script/export';

/** The analysed script as firmware, under the settings that it ran with. */
export function exportCode({ kind, sources, trace }: Analysis, target: ExportTarget): ReturnType<typeof exportScript> {
  return kind === 'script'
    ? exportScript(sources[0], trace.setup, target)
    : { error: 'Only a script can be exported.' };
}
