/** Runs statements on a rig. */
import { DDRAM_SIZE, isTall, LINE_LENGTH } from '../chip/state';
import { isNativeAddress, type SentByte } from '../rig/buses';
import type { Cause, Site, Wait } from '../rig/cause';
import * as driver from '../rig/driver';
import { isExpanderAddress } from '../rig/expander';
import type { Rig } from '../rig/rig';
import { CHANGING_SETTINGS, isNativeSerial, type Pace } from '../rig/settings';
import { LimitError, LIMITS } from '../text/limits';
import type { Problem, Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import { hex } from '../text/units';
import type { GlyphStatement, NumberValue, SettingStatement, Statement, StatementOf, Value } from './ast';
import { type Encoder, forEachByte, romEncoder, UTF8_ENCODER } from './characters';
import { quote } from './line';
import { VOCABULARY } from './vocabulary';

/** The pace, and the setting that gave it, if one in the source did. */
export interface PaceInForce {
  pace: Pace;
  site?: Site;
  wait?: Wait;
}

/** Any method may throw a `LimitError`; `guarded` turns that into a problem. */
export class Runner {
  /** What is running, and so where a limit is reported. */
  place: Span | undefined;
  private paceInForce: PaceInForce;
  private readonly sites = new Map<Statement, Site>();
  private readonly waits = new Map<Statement, Wait>();
  private readonly faulted = new Set<Span>();
  private readonly slots = new Map<string, number>();
  private readonly printing: Encoder;
  private work = 0;

  constructor(
    readonly rig: Rig,
    private readonly problems: Problem[],
    private readonly syntax: 'script' | 'annotation',
  ) {
    this.paceInForce = { pace: rig.setup.pace };
    this.printing = romEncoder(rig.setup.rom, ({ name, span }) => this.glyphCode(name, span));
  }

  /** Read it before an array with a `pace=` of its own, and assign it back after. */
  get pace(): PaceInForce {
    return this.paceInForce;
  }

  set pace(inForce: PaceInForce) {
    this.paceInForce = inForce;
    this.rig.setup.pace = inForce.pace;
  }

  /** Runs `action`, and keeps the trace so far if it passes a limit. */
  guarded(file: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const span = this.place ?? { file, start: 0, end: 0 };
      this.problems.push({ rule: 'limit', span, message: `${error.message} It stops here.` });
    }
  }

  implicitInit(file: string): void {
    const span = { file, start: 0, end: 0 };
    driver.init(this.rig, { site: { sender: 'implicit', syntax: this.syntax, span, verb: 'init' } });
  }

  /** Lets `{name}` stand for a slot before its glyph is loaded, as it may on hardware. */
  declareGlyph(name: string, slot: number): void {
    if (!this.slots.has(name)) this.slots.set(name, slot);
  }

  run(statements: readonly Statement[]): void {
    for (const statement of statements) {
      this.place = statement.span;
      this.spend(1);
      if (statement.kind === 'repeat') this.repeat(statement);
      else if (statement.kind === 'setting') this.change(statement);
      else if (statement.kind === 'wait') this.rig.wait(statement.ns, this.waitOf(statement, statement));
      else this.send(statement, { site: this.siteOf(statement) });
    }
  }

  /** A raw byte, and the pace after it. */
  writeRaw(rs: boolean, value: number, cause: Cause): void {
    this.rig.write(rs, value, cause);
    this.followPace(cause);
  }

  writeNibble(rs: boolean, value: number, cause: Cause): void {
    const { bus } = this.rig.setup;
    if (isNativeSerial(bus)) return this.fault(cause.site.span, () => `The ${bus} bus carries only whole bytes.`);
    this.rig.nibble(rs, value, cause);
    this.followPace(cause);
  }

  followPace(cause: Cause): void {
    const { site, wait } = this.paceInForce;
    // A bus that cannot be polled is the fault of the setting, not of each byte.
    this.rig.followPace(site && isNativeSerial(this.rig.setup.bus) ? { site } : cause, wait);
  }

  /** One I2C write; an address that the display does not answer, or a bus without I2C, is reported at `address`. */
  writeI2c(address: Pick<NumberValue, 'value' | 'span'>, bytes: readonly SentByte[]): void {
    const { bus } = this.rig.setup;
    const { value, span } = address;
    this.spend(bytes.length);
    if (bus !== 'pcf8574' && bus !== 'i2c') {
      return this.fault(span, () => `An I2C write needs the bus pcf8574 or i2c, and this one is ${bus}.`);
    }
    const answers = bus === 'i2c' ? isNativeAddress : isExpanderAddress;
    if (answers(value)) return void this.rig.i2cWrite(bytes);
    const range = bus === 'i2c' ? 'Native I2C is at 0x3C to 0x3F' : 'A PCF8574 is at 0x20 to 0x27, or 0x38 to 0x3F';
    const suggestion = value % 2 === 0 && answers(value / 2) ? hex(value / 2) : undefined;
    const advice = suggestion ? ` ${hex(value)} is ${suggestion} with the R/W bit; write the 7-bit address.` : '';
    this.fault(span, () => `Nothing answers at ${hex(value)}. ${range}.${advice}`, suggestion);
  }

  /** Moves to a cell, if the module has its row; lint reports one that it lacks. */
  goTo(column: Pick<NumberValue, 'value' | 'span'>, row: number, cause: Cause): void {
    const { rows, twoLines, split, columns, name } = this.rig.setup.module;
    const last = (twoLines ? LINE_LENGTH : DDRAM_SIZE) + (split ? columns / 2 : 0) - 1;
    if (row >= rows) {
      this.spend(SILENT_WORK);
      this.rig.report({ kind: 'position', column: column.value, row, cause });
    } else if (column.value <= last) driver.goTo(this.rig, column.value, row, cause);
    else this.fault(column.span, () => `A ${name} has no column ${column.value}: its DDRAM ends at column ${last}.`);
  }

  private send(statement: Statement, cause: Cause): void {
    const { rig } = this;
    const { site } = cause;
    switch (statement.kind) {
      case 'init':
      case 'clear':
      case 'home':
        return driver[statement.kind](rig, cause);
      case 'goto':
        return this.goTo(statement.column, statement.row.value, cause);
      case 'print':
        return forEachByte(statement.values, this.printing, (code, span, character) =>
          driver.put(rig, code, { site, span, character }),
        );
      case 'glyph':
        return this.loadGlyph(statement, cause);
      case 'display':
        return driver.setDisplay(rig, statement, cause);
      case 'entry':
        return driver.setEntry(rig, statement.increment, statement.shift, cause);
      case 'shift':
        checkCount(statement.count);
        for (let done = 0; done < statement.count; done++) driver.shift(rig, statement.display, statement.right, cause);
        return;
      case 'backlight':
        this.spend(SILENT_WORK);
        return rig.setBacklight(statement.on, cause);
      case 'cmd':
      case 'data':
        return forEachByte(statement.values, UTF8_ENCODER, (value, span, character) =>
          this.writeRaw(statement.kind === 'data', value, { site, span, character }),
        );
      case 'nibble':
        this.spend(statement.values.length - 1);
        return statement.values.forEach(({ value, span }) => this.writeNibble(statement.rs, value, { site, span }));
      case 'read':
        return this.read(statement, cause);
      case 'i2c':
        return this.writeI2c(statement.address, sentBytes(statement.values, site));
      case 'busy':
        return rig.poll(cause);
      case 'select':
        if (statement.chip < rig.setup.module.controllers) return rig.select(statement.chip);
        return this.fault(statement.span, () => `A ${rig.setup.module.name} has one controller; only a 40x4 has two.`);
    }
  }

  private repeat({ count, body, span }: StatementOf<'repeat'>): void {
    checkCount(count);
    for (let pass = 0; pass < count && body.length > 0; pass++) {
      this.place = span;
      this.run(body);
    }
  }

  private change(setting: SettingStatement): void {
    const { name, values, valueSpan } = setting;
    const { pace } = values;
    this.spend(SILENT_WORK);
    if (pace !== undefined) {
      const wait = typeof pace === 'number' ? this.waitOf(setting, { ns: pace, amount: valueSpan }) : undefined;
      this.pace = { pace, wait, site: this.siteOf(setting) };
    } else if (CHANGING_SETTINGS.includes(name)) this.rig.change(values);
  }

  private read({ of, expect }: StatementOf<'read'>, cause: Cause): void {
    const got = this.rig.read(of === 'data', cause);
    if (got === undefined) return;
    if (expect && got !== expect.value) {
      this.rig.report({ kind: 'expect', of, wanted: expect.value, got, cause: { ...cause, span: expect.span } });
    }
    if (of === 'data') this.followPace(cause);
  }

  private loadGlyph({ slot, name, rows }: GlyphStatement, cause: Cause): void {
    if (!slot) return;
    const { site } = cause;
    const [slots, height] = isTall(this.rig.state) ? [4, 11] : [8, 8];
    if (name) this.slots.set(name.text, slot.value);
    if (slot.value >= slots)
      this.rig.report({ kind: 'glyph-slot', slot: slot.value, cause: { site, span: slot.span } });
    if (rows.length > height)
      this.fault(rows[height].span, () => `A glyph has ${height} rows; this one has ${rows.length}.`);
    const bytes = rows.slice(0, height).map(({ value, span }) => ({ value, cause: { site, span } }));
    driver.loadGlyph(this.rig, slot.value % slots, bytes, cause);
  }

  private glyphCode(name: string, span: Span): number | undefined {
    const slot = this.slots.get(name);
    if (slot !== undefined) return isTall(this.rig.state) ? (slot % 4) * 2 : slot % 8;
    if (this.faulted.has(span)) return undefined;
    const meant = this.faulted.size < MOST_SUGGESTIONS ? nearest(name, this.slots.keys()) : undefined;
    const advice = didYouMean(meant) || ' For the braces themselves, write "\\{".';
    this.fault(span, () => `No glyph is named ${quote(name)}.${advice}`, meant ? `{${meant}}` : `\\{${name}}`);
    return undefined;
  }

  private siteOf(statement: Statement): Site {
    let site = this.sites.get(statement);
    if (!site) {
      const [verb, sender] =
        statement.kind === 'setting'
          ? [statement.name, 'raw' as const]
          : [statement.kind, VOCABULARY[statement.kind].group];
      this.sites.set(statement, (site = { sender, syntax: this.syntax, span: statement.span, verb }));
    }
    return site;
  }

  private waitOf(statement: Statement, { ns, amount }: { ns: number; amount: Span }): Wait {
    let wait = this.waits.get(statement);
    if (!wait) this.waits.set(statement, (wait = { span: statement.span, amount: { span: amount }, ns }));
    return wait;
  }

  /** Once for its place, however often that runs. */
  private fault(span: Span, message: () => string, suggestion?: string): void {
    if (this.faulted.has(span)) return;
    if (this.faulted.size >= LIMITS.scriptErrors) throw tooMany(LIMITS.scriptErrors, 'errors');
    this.faulted.add(span);
    this.problems.push({ rule: 'syntax', span, message: message(), suggestion });
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > LIMITS.statements) throw tooMany(LIMITS.statements, 'statements');
  }
}

function tooMany(limit: number, things: string): LimitError {
  return new LimitError(`The run has more than ${limit.toLocaleString('en')} ${things}.`);
}

/** What sends nothing never meets the limit on transfers, so it counts as this many more statements. */
const SILENT_WORK = 4;
/** Comparing every unknown name with every known one would take quadratic time. */
const MOST_SUGGESTIONS = 20;

function checkCount(count: number): void {
  if (count > LIMITS.repeatCount) throw tooMany(LIMITS.repeatCount, 'repeats of one statement');
}

function sentBytes(values: readonly Value[], site: Site): SentByte[] {
  const bytes: SentByte[] = [];
  forEachByte(values, UTF8_ENCODER, (value, span, character) =>
    bytes.push({ value, cause: { site, span, character } }),
  );
  return bytes;
}
