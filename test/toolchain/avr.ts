/** The reference for the interpreter: firmware compiled by avr-gcc and run, cycle by cycle, in avr8js. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  avrInstruction,
  AVRIOPort,
  AVRTimer,
  CPU,
  portBConfig,
  portCConfig,
  portDConfig,
  timer0Config,
  timer1Config,
  timer2Config,
} from 'avr8js';
import type { Edge, Write } from '../firmware/avr/references';

const NS_PER_CYCLE = 1e9 / 16e6;
/** `rjmp .-2`, which is how a program ends. */
const HALT = 0xcfff;

export function compileForAvr(files: Record<string, string>, flags: string[] = []): Uint16Array {
  const folder = mkdtempSync(join(tmpdir(), 'lcd-lens-avr-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const sources = Object.keys(files).filter((name) => !name.endsWith('.h'));
    const options = { cwd: folder, stdio: 'pipe' } as const;
    execFileSync(
      'avr-gcc',
      ['-mmcu=atmega328p', '-Os', '-w', '-fwrapv', ...flags, ...sources, '-lm', '-o', 'a.elf'],
      options,
    );
    execFileSync('avr-objcopy', ['-O', 'binary', '-j', '.text', '-j', '.data', 'a.elf', 'a.bin'], options);
    const flash = new Uint8Array(0x8000);
    flash.set(readFileSync(join(folder, 'a.bin')));
    return new Uint16Array(flash.buffer);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The display has RS on PB0, E on PB1, R/W on PB2 and its data on port D. Runs to a halt, or for `most` writes. */
export function writesOnAvr(flash: Uint16Array, most = Infinity, edges: Edge[] = []): Write[] {
  const cpu = new CPU(flash, 0x800);
  const [control, data] = [new AVRIOPort(cpu, portBConfig), new AVRIOPort(cpu, portDConfig)];
  const ports: Record<string, AVRIOPort> = { B: control, C: new AVRIOPort(cpu, portCConfig), D: data };
  for (const config of [timer0Config, timer1Config, timer2Config]) new AVRTimer(cpu, config);
  for (const { timeNs, port, bit, high } of edges) {
    cpu.addClockEvent(() => ports[port].setPin(bit, high), timeNs / NS_PER_CYCLE);
  }
  const writes: Write[] = [];
  let busyUntil = 0;
  control.addListener((now, before) => {
    const timeNs = cpu.cycles * NS_PER_CYCLE;
    if (now & 2 && now & 4) data.setPin(7, timeNs < busyUntil);
    if (!(before & 2) || now & 2 || before & 4) return;
    const write = { rs: (before & 1) !== 0, pins: cpu.data[portDConfig.PORT], timeNs };
    busyUntil = timeNs + (!write.rs && write.pins < 4 ? 1_520_000 : 37_000);
    writes.push(write);
  });
  while (flash[cpu.pc] !== HALT && writes.length < most && cpu.cycles < 1e9) {
    avrInstruction(cpu);
    cpu.tick();
  }
  return writes;
}
