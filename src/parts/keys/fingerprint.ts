/** Adafruit's fingerprint reader, which answers and has no finger on it. */
import { constantsOf, each, type Part } from '../../board/part';
import { includes, libraryClass, NO_EFFECT, stateless, status, SUCCEEDS } from '../library/methods';
import { result } from './results';

const CONSTANTS = constantsOf(`FINGERPRINT_OK=0 FINGERPRINT_PACKETRECIEVEERR=1 FINGERPRINT_NOFINGER=2
  FINGERPRINT_IMAGEFAIL=3 FINGERPRINT_IMAGEMESS=6 FINGERPRINT_FEATUREFAIL=7 FINGERPRINT_NOMATCH=8 FINGERPRINT_NOTFOUND=9`);

export const FINGERPRINT: Part = {
  isUsedBy: (program) => includes(program, 'adafruit_fingerprint.h'),
  constants: CONSTANTS,
  classes: [
    libraryClass('Adafruit_Fingerprint', stateless, {
      begin: NO_EFFECT,
      verifyPassword: SUCCEEDS,
      ...each('getParameters getTemplateCount emptyDatabase', status('u8', CONSTANTS.FINGERPRINT_OK)),
      getImage: result<object>('u8', () => CONSTANTS.FINGERPRINT_NOFINGER),
    }),
  ],
};
