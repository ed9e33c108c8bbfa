import assert from 'node:assert/strict';
import { layoutOf, roleOf } from '../../../src/service/preview/layout';

const button = (name: string) => ({ name, kind: 'button' as const });

describe('the layout of controls', () => {
  it('knows the five keys by whole words', () => {
    const names = {
      up: ['UP', 'BTN_UP', 'upButton', 'btnUP', 'BTNUp', 'BTNUP', 'key1Up'],
      down: ['DOWN_Pin', 'SW_DN', 'buttonDown'],
      left: ['lcd.LEFT', 'pin_left'],
      right: ['KEY_RIGHT'],
      select: ['SELECT', 'SEL_BTN', 'okButton', 'OK_Pin', 'enterPin'],
    };
    for (const [role, each] of Object.entries(names)) for (const name of each) assert.equal(roleOf(name), role, name);
    for (const name of ['SETUP', 'backup', 'BRIGHT', 'COUNTDOWN', 'CENTER', 'smoke', 'UP_DOWN', '7'])
      assert.equal(roleOf(name), undefined, name);
  });

  it('puts buttons and the keys of a ladder in one cross, the first of each kind', () => {
    const keys = [['UP', 'MENU'].map((label, index) => ({ label, control: `A0=${index}` }))];
    const { cross, loose, values } = layoutOf([{ name: 'A0', kind: 'analog', keys }, button('OK'), button('MIN_UP')]);
    assert.deepEqual(
      cross.map(([role, { control }]) => `${role} ${control}`),
      ['up A0=0', 'select OK'],
    );
    assert.deepEqual(
      loose.map(({ label }) => label),
      ['MENU', 'MIN_UP'],
    );
    assert.deepEqual(values, []);
  });

  it('makes no cross of one key, which still answers to its key', () => {
    const { cross, loose, roles } = layoutOf([button('START'), button('OK')]);
    assert.deepEqual([cross.length, loose.length, roles.select?.control], [0, 2, 'OK']);
  });

  it('keeps a keypad whole', () => {
    const keys = [['UP'], ['DOWN']].map((row) => row.map((label) => ({ label, control: `pad.${label}` })));
    const { cross, pads, roles } = layoutOf([{ name: 'pad', kind: 'keypad', keys }]);
    assert.deepEqual([cross, pads, roles.down?.control], [[], [{ name: 'pad', rows: keys }], 'pad.DOWN']);
  });
});
