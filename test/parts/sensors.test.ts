import assert from 'node:assert/strict';
import { runSketch, sketch } from '../firmware/run';

describe('DHT', () => {
  const setup = `dht.begin(); lcd.print(dht.readTemperature(), 1); lcd.print(' ');
    lcd.print(dht.readTemperature(true), 1); lcd.print(' '); lcd.print(dht.readHumidity(), 1);`;
  const text = `#include <DHT.h>\n${sketch(setup, '', 'DHT dht(7, DHT22);')}`;

  it('reads a room, in Celsius and in Fahrenheit', async () => {
    assert.equal((await runSketch(text)).text, '21.5 70.7 45.5');
  });

  it('reads what the user assumes', async () => {
    const assume = { 'dht.readTemperature': '100', readHumidity: '60' };
    assert.equal((await runSketch(text, { assume })).text, '100.0 212.0 60.0');
  });
});
