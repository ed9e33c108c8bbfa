import assert from 'node:assert/strict';
import { runSketch, sketch } from '../firmware/run';

describe('a network client', () => {
  const fetching = (code: string, name = 'WiFiClient') =>
    sketch(
      `if (!client.connect("host", 80)) { lcd.print("no"); return; } ${code} lcd.print("end");`,
      '',
      `${name} client;`,
    );

  for (const loop of [
    'while (client.connected() || client.available()) if (client.available()) lcd.write(client.read());',
    'while (client.connected()) { String line = client.readStringUntil(10); if (line == "\\r") break; }',
    'while (client.connected() && !client.available()) delay(1);',
    'while (!client.available()) delay(10); while (client.available()) lcd.write(client.read());',
    'while (client.available() == 0);',
    'for (;;) { client.readString(); if (!client.connected()) break; }',
    'int c; while ((c = client.read()) != -1) lcd.write(c);',
  ]) {
    it(`gets past ${loop}`, async () => assert.equal((await runSketch(fetching(loop))).text, 'end'));
  }

  for (const name of ['WiFiClientSecure', 'EthernetClient']) {
    it(`${name} is connected at the first look only`, async () => {
      const code = 'lcd.print(client.connected()); lcd.print(client.connected());';
      assert.equal((await runSketch(fetching(code, name))).text, '10end');
    });
  }

  it('counts as true only while it is connected', async () => {
    const code = 'if (client) lcd.print(1); client.stop(); if (!client) lcd.print(0);';
    assert.equal((await runSketch(fetching(code))).text, '10end');
  });

  it('gives what the user assumes', async () => {
    const text = fetching('client.stop(); if (client.connected() && client.available()) lcd.write(client.read());');
    const assume = { 'client.connected': '1', 'client.available': '1', 'client.read': '65' };
    assert.equal((await runSketch(text, { assume })).text, 'Aend');
    assert.equal((await runSketch(text, { assume: { 'client.connect': '0' } })).text, 'no');
  });
});
