import assert from 'node:assert/strict';
import { printsEach } from './operated';
import { shown } from './shown';

describe('IRremote', () => {
  const OLD = 'if (ir.decode(&got)) { lcd.print(got.value, HEX); lcd.print(" "); ir.resume(); }';
  printsEach('IRremote.h; IRrecv ir(7); decode_results got;', [
    ['gives a code once', 'ir.enableIRIn();', OLD, 'press ir=0xFFA25D; press irrecv=0xE0E040BF', 'FFA25D E0E040BF'],
    [
      'repeats every 110 ms while a key is held',
      'ir.enableIRIn();',
      OLD,
      'press ir=0xFFA25D for 300ms',
      'FFA25D FFFFFFFF FFFFFFFF',
    ],
    [
      'keeps a code for a slow loop',
      'ir.enableIRIn();',
      `${OLD} delay(900);`,
      'press ir=1; press ir=2; press ir=3',
      '1 2 3',
    ],
    [
      'fills its own member',
      'ir.enableIRIn();',
      'if (ir.decode()) { show(ir.decodedIRData.command); ir.resume(); }',
      'press ir=0xBA45FF00',
      '69',
    ],
  ]);
  const NEW = `if (IrReceiver.decode()) { IrReceiver.resume(); lcd.print(IrReceiver.decodedIRData.decodedRawData, HEX);
    show(' ', IrReceiver.decodedIRData.command, IrReceiver.decodedIRData.flags & IRDATA_FLAGS_IS_REPEAT, IrReceiver.decodedIRData.protocol == NEC); }`;
  printsEach('#include <IRremote.hpp>\n', [
    [
      'makes an NEC frame of a command, and flags its repeat',
      'IrReceiver.begin(7, ENABLE_LED_FEEDBACK);',
      NEW,
      'press IrReceiver=0x45 for 200ms',
      'BA45FF00  69 0 1 0  69 1 1',
    ],
  ]);
  it('takes assumed members', async () => {
    const code = 'if (ir.decode(&got)) show(got.value); show(IrReceiver.decodedIRData.command);';
    const assume = { 'ir.decode': '1', 'got.value': '77', 'IrReceiver.decodedIRData.command': '9' };
    assert.equal(await shown('IRremote.h; IRrecv ir(7); decode_results got;', code, assume), '77 9');
  });
});

describe('MFRC522', () => {
  const READ = 'if (!r.PICC_IsNewCardPresent() || !r.PICC_ReadCardSerial()) return;';
  const UID = `${READ} for (byte i = 0; i < r.uid.size; i++) lcd.print(r.uid.uidByte[i], HEX); lcd.print(' ');`;
  const TYPE = `${READ} MFRC522::PICC_Type type = r.PICC_GetType(r.uid.sak); show(r.PICC_GetTypeName(type), type == MFRC522::PICC_TYPE_MIFARE_1K, first(&r.uid)); r.PICC_HaltA();`;
  printsEach('MFRC522.h; MFRC522 r(10, 9); int first(MFRC522::Uid *uid) { return uid->uidByte[0]; }', [
    [
      'reads a halted card once',
      'r.PCD_Init();',
      `${UID} r.PICC_HaltA();`,
      'press r="DE AD BE EF" for 2s; press r=0x11223344',
      'DEADBEEF 11223344',
    ],
    [
      'reads seven bytes',
      'r.PCD_Init();',
      `${UID} r.PICC_HaltA();`,
      'press r="14:a2:b3:c4:d5:e6:f7"',
      '14A2B3C4D5E6F7',
    ],
    [
      'reads a card again that is not halted',
      'r.PCD_Init();',
      `${UID} delay(400);`,
      'press r="DEADBEEF" for 1s',
      'DEADBEEF DEADBEEF DEADBEEF',
    ],
    ['tells its type', 'r.PCD_Init();', TYPE, 'press r="DE AD BE EF"', 'MIFARE 1KB 1 222'],
  ]);
  it('takes an assumed UID', async () => {
    const assume = { PICC_IsNewCardPresent: '1', 'r.uid.uidByte[0]': '7' };
    assert.equal(await shown('MFRC522 r(10, 9);', 'show(r.PICC_IsNewCardPresent(), r.uid.uidByte[0]);', assume), '1 7');
  });
});
