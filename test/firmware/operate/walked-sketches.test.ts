import assert from 'node:assert/strict';
import { runSketch, sketch } from '../run';

function walk(setup: string, loop: string, globals: string, actions: string) {
  return runSketch(sketch(setup, loop, globals).replace('12, 11, 5, 4, 3, 2', '14, 15, 16, 17, 18, 19'), { actions });
}

describe('habits of public sketches', () => {
  it('turns a knob that is first read in the middle of a detent', async () => {
    const setup = 'attachInterrupt(0, note, CHANGE); attachInterrupt(1, note, CHANGE);';
    const loop = 'if (moved) { moved = false; lcd.print(2 * digitalRead(LEFT) + digitalRead(RIGHT)); }';
    const globals = 'const int LEFT = 2, RIGHT = 3; volatile bool moved; void note() { moved = true; }';
    assert.equal((await walk(setup, loop, globals, 'turn LEFT 2')).rows[0], '10231023');
  });

  // avr-gcc warns of the overflow, and compares with 0x6897.
  it("finds a remote's long code among the cases of an int", async () => {
    const globals = `IRrecv remote(9); decode_results got;
      void act(int code) { switch (code) { case 0xFF6897: lcd.print("star"); break; default: lcd.print("other"); } }`;
    const loop = 'if (remote.decode(&got)) { act(got.value); remote.resume(); }';
    assert.equal((await walk('remote.enableIRIn();', loop, globals, 'press remote=0xFF6897')).rows[0], 'star');
  });

  it('converts a case to the promoted type, and no further', async () => {
    const setup = `unsigned whole = 65535; byte small = 255;
      switch (whole) { case -1: lcd.print("a"); } switch (small) { case -1: lcd.print("b"); case 255: lcd.print("c"); }`;
    assert.equal((await runSketch(sketch(setup))).rows[0], 'ac');
  });

  describe('with two serial ports', () => {
    const BEGIN = 'Serial.begin(9600); link.begin(9600);';
    const LINK = 'SoftwareSerial link(8, 9);';
    const ECHO = 'while (Serial.available()) lcd.write(Serial.read());';

    it('sends to the second once the program has left the first', async () => {
      const setup = `${BEGIN} while (!link.available()); lcd.print("link "); lcd.write(link.read());`;
      assert.equal((await walk(setup, ECHO, LINK, 'send "a"; send "b"; send "c"')).rows[0], 'link abc');
    });

    it('stays with the first while the loop comes back to it', async () => {
      const loop = `${ECHO} for (long since = millis(); millis() - since < 2000; delay(50)) if (link.read() >= 0) lcd.print("!");`;
      assert.equal((await walk(BEGIN, loop, LINK, 'send "a"; wait 8s; send "b"; wait 3s')).rows[0], 'ab');
    });
  });
});
