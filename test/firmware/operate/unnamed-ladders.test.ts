import assert from 'node:assert/strict';
import { namesIn, operate, shownBy, UNO } from './button-programs';

describe('an analog pin that is pressed, though no name says that it has keys', () => {
  const onEdge = (tests: string) => ({ ...UNO, loop: `int v = analogRead(A2); ${tests}` });

  it('rests above its bands from power-on', async () => {
    const device = onEdge('edge(0, v < 100); edge(1, v >= 100 && v < 600);');
    const branching = onEdge("if (v < 100) { mark('a'); ms(250); } else if (v < 600) { mark('b'); ms(250); }");
    assert.equal(await shownBy(branching, 'press A2=0; press A2=400; press A2=0'), 'aba');
    assert.equal(await shownBy(device, 'press A2=400; press A2=0'), 'ba');
  });

  it('rests below its bands where it is pulled down', async () => {
    const device = onEdge(
      "if (v > 900) mark('a'); else if (v > 300) mark('b'); else return; while (analogRead(A2) > 100);",
    );
    assert.equal(await shownBy(device, 'press A2=1000; press A2=500'), 'ab');
  });

  it('stays in the middle if the program does nothing there, as with a joystick', async () => {
    const device = onEdge("if (v < 300) { mark('<'); ms(250); } else if (v > 700) { mark('+'); ms(250); }");
    assert.equal(await shownBy(device, 'press A2=1023; press A2=0'), '+<');
  });

  it('is let go by its bare name', async () => {
    const device = onEdge('edge(0, v < 100); edge(1, v >= 100);');
    assert.equal(await shownBy(device, 'wait 1s; hold A2=0; release A2'), 'bab');
    assert.deepEqual(await namesIn(device), ['A2']);
  });

  it('has keys untouched, where one test for any key surrounds the bands', async () => {
    const device = onEdge("if (v < 900) { if (v < 200) mark('a'); else if (v < 450) mark('b'); else mark('c'); }");
    const { text, firmware } = await operate(device);
    assert.equal(text, '>');
    assert.equal(firmware.controls[0].keys?.flat().length, 3);
  });
});
