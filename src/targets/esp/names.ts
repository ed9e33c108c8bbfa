/** What the files of this family share. Source: esp_err.h. */
import { constantsOf, type Part } from '../../board/part';

export const ERRORS = constantsOf('ESP_OK=0 ESP_FAIL=-1 ESP_ERR_INVALID_ARG=0x102 ESP_ERR_INVALID_STATE=0x103');
/** A handle is a pointer. */
export const HANDLE_SIZE = 4;

/** For functions whose names a program for another chip may well use for its own. */
export const isEsp: Part['isUsedBy'] = (_, { family }) => family.id === 'esp';
