/** The ESP32's touch pads in a sketch, whose readings fall under a finger. Not modelled: their interrupts, and the S2 and S3. */
import { constantsOf, type Part, query } from '../../board/part';
import { inputName } from '../pin-calls';

/** Sketches mostly put their threshold between 20 and 40. */
export const PAD_READING = { untouched: 70, touched: 10 };

const touchRead = query('int', ({ inputs }, [pin], call) =>
  inputs.measure(inputName(call, [pin]), PAD_READING.untouched, 'person', call.place),
);

export const ESP_TOUCH: Part = {
  isUsedBy: (program, { isSketch, family }) => isSketch && family.id === 'esp' && program.usesName('touchRead'),
  constants: constantsOf('T0=4 T1=0 T2=2 T3=15 T4=13 T5=12 T6=14 T7=27 T8=33 T9=32'),
  functions: { touchRead: { ...touchRead, isInput: true } },
};
