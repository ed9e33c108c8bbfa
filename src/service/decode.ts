import type { Analysis } from '../analyze';
import { resolveSetup } from '../rig/settings';
import { decodeText } from './explain/byte-card';
import { parseEditorSettings } from './settings';

/** Markdown on the bytes in `text`, for the display of an analysed file. */
export function decode({ trace }: Analysis, text: string): string | undefined {
  return decodeText(text, trace.setup);
}

/** The same for any other file, by the editor's settings. */
export function decodeWithSettings(settings: Record<string, string>, text: string): string | undefined {
  return decodeText(text, resolveSetup(parseEditorSettings(settings).values));
}
