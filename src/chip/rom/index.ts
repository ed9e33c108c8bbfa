/** The four character ROMs: code to dots, code to Unicode, and back. Codes below 0x10 are CGRAM, not ROM. */
export { ROM_NAMES, type RomName } from './charts';
export { romCharacter, romCode } from './characters';
export { romRows } from './shapes';
