import type { Part } from '../../board/part';

/** For functions whose names a program for another chip may well use for its own, such as `uart_getc`. */
export const isPico: Part['isUsedBy'] = (_, { family }) => family.id === 'pico';
