import assert from 'node:assert/strict';
import { read, rowsOf } from './harness';

describe('an error in a script', () => {
  /** The place is between « and »; then the message, and the suggestion. */
  const cases: [string, RegExp, string?][] = [
    ['«prnt» "a"', /Unknown statement/, 'print'],
    ['«delay» 5ms', /Unknown statement/, 'wait'],
    ['«lcd.setCursor»(0, 1);', /Unknown statement/, 'goto'],
    ['«modul» 20x4', /Unknown statement/, 'module'],
    ['module «2004»', /not a valid module/, '20x4'],
    ['module «2x16»', /not a valid module/, '16x2'],
    ['bus «4-bit»', /not a valid bus/, '4bit'],
    ['«bus»', /needs a value/],
    ['vdd «12»', /2\.7 to 5\.5/],
    ['module 16x2\n«module 20x4»', /already set to 16x2/],
    ['«"a"»', /needs "print"/],
    ['«0x38»', /needs "cmd"/],
    ['«#» note', /starts with "\/\/"/],
    ['clear«;»', /not with ";"/],
    ['print«(»"a")', /no brackets/],
    ['clear «now»', /The form is "clear"/],
    ['«goto 1»', /needs a row/],
    ['goto «-1», 0', /negative/],
    ['goto «40», 0', /no column 40/],
    ['cmd «0C»', /Expected a byte/, '0x0C'],
    ['cmd «256»', /does not fit in a byte/],
    ['cmd «0x100000001 | 1»', /does not fit in a byte/],
    ['cmd «00111000»', /does not fit/, '0b00111000'],
    ['cmd 1 «<»< 3', /Only "\|" and "\+"/],
    ['«cmd 1 |»', /after "\|"/],
    ['init\nnibble «0x30»', /nibble/, '0x3'],
    ['print «"abc»', /closing "/],
    ['print «“”»', /curly/, '""'],
    ['print «"”»', /curly/, '""'],
    ["print «'ab'»", /double quotes/, '"ab"'],
    ['print "«\\q»"', /Unknown escape/, '\\\\q'],
    ['print "«\\x»"', /hex digits/],
    ['print "«\\777»"', /does not fit/],
    ['print "a" «+» "b"', /not joined/],
    ['glyph 0 heart\nend\nprint "«{haert}»"', /No glyph is named/, '{heart}'],
    ['wait «5»', /needs a unit/, '5ms'],
    ['wait «4,1ms»', /decimal point/, '4.1ms'],
    ['wait «2 seconds»', /Unknown unit/, '2s'],
    ['wait «2msec»', /Unknown unit/, '2ms'],
    ['display «of»', /"on" or "off"/, 'off'],
    ['read data «expct» 1', /Expected "expect"/, 'expect'],
    ['«select 2»', /one controller/],
    ['bus 4bit\ninit\ni2c «0x27» 0', /this one is 4bit/],
    ['init\ni2c «0x4E» 0', /7-bit address/, '0x27'],
    ['bus spi\ninit\n«nibble 3»', /whole bytes/],
    ['«end»', /no "glyph" or "repeat"/],
    ['«glyph 0»\n#####', /has no "end"/],
    ['«repeat 1»', /has no "end"/],
    ['glyph 0\n#####\n«edn»', /Unknown statement/, 'end'],
    ['«glpyh» 0\n#####\nend', /Unknown statement/, 'glyph'],
    ['repeat «many»\nend', /Expected a count/],
    ['glyph «heart»\n#####\nend', /a slot/],
    ['glyph 0\n«######»\nend', /5 dots/],
    ['glyph 0\n«.X.X.»\nend', /only "\." and "#"/, '.#.#.'],
    ['glyph 0\n«00100»\nend', /decimal/, '0b00100'],
    ['glyph 0\n0 0 0 0 0 0 0 0 «1»\nend', /has 8 rows/],
    ['«.#.#.»', /outside a "glyph"/],
    ['// @lcd «ignroe» x', /Unknown statement/, 'ignore'],
  ];
  for (const [marked, message, suggestion] of cases) {
    it(marked.replaceAll('\n', '; '), () => {
      const { problems, trace } = read(`${marked.replace(/[«»]/g, '')}\ngoto 0, 1\nprint "rest"`);
      const span = { file: 'a.lcd', start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
      assert.deepEqual(
        problems.map((each) => [each.rule, each.span, each.suggestion]),
        [['syntax', span, suggestion]],
      );
      assert.match(problems[0].message, message);
      assert.equal(rowsOf(trace)[1], 'rest');
    });
  }

  it('still prints a string in curly quotes', () => assert.equal(rowsOf(read('print “a b”').trace)[0], 'a b'));
  it('is reported once in a loop', () => assert.equal(read('repeat 9\nprint "{x}"\nend').problems.length, 1));
});

describe('a script past a limit', () => {
  const cases: [string, RegExp][] = [
    ['repeat 1000001\nend', /1,000,000 repeats/],
    ['shift display left 99999999999', /1,000,000 repeats/],
    ['repeat 1000000\nrepeat 1000000\nwait 0ns\nend\nend', /5,000,000 statements/],
    ['repeat 1000000\ncmd 6 6\nend', /1,200,000 bus transfers/],
    ['wait 86400s', /one simulated day/],
    [`wait ${'9'.repeat(400)}s`, /one simulated day/],
    ['repeat 1\n'.repeat(201), /200 blocks/],
    ['\n'.repeat(100_001), /100,000 lines/],
    [`data ${'1 '.repeat(100_001)}`, /100,000 words/],
    [`//${'x'.repeat(4_000_000)}`, /4,000,000 characters/],
    ['zork\n'.repeat(1001), /1,000 errors/],
  ];
  for (const [text, message] of cases) {
    it(`keeps the screen so far: ${message.source}`, () => {
      const { problems, trace } = read(`print "so far"\n${text}`);
      const limits = problems.filter(({ rule }) => rule === 'limit');
      assert.equal(limits.length, 1);
      assert.match(limits[0].message, message);
      assert.equal(rowsOf(trace)[0], 'so far');
    });
  }

  it('counts clears apart from other transfers', () => {
    const { problems } = read('repeat 1000000\nclear\nend');
    assert.equal(problems.length, 1);
    assert.match(problems[0].message, /cleared more than 200,000 times/);
  });

  it('is not one of 50,000 lines', () => {
    const { problems, trace } = read(
      Array.from({ length: 25_000 }, (_, line) => `goto 0, 0\nprint "${line}"\n`).join(''),
    );
    assert.deepEqual([problems, rowsOf(trace)[0]], [[], '24999']);
  });
});
