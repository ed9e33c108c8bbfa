/** An ATmega328P in avr8js with a person at its controls, and the display of test/firmware/avr/operated/screen.h. */
import {
  adcConfig,
  AVRADC,
  avrInstruction,
  AVRIOPort,
  AVRTimer,
  AVRUSART,
  CPU,
  PinState,
  portBConfig,
  portCConfig,
  portDConfig,
  timer1Config,
  usart0Config,
} from 'avr8js';
import { type Move, operate, type Operated, SHORTEST_FRAME_NS, type TimedFrame } from '../firmware/avr/operated';
import { compileForAvr } from './avr';

const CLOCK_HZ = 16e6;
const NS_PER_CYCLE = 1e9 / CLOCK_HZ;
const [RS, E] = [1, 2];
/** The wake-up sends this many nibbles on their own. */
const SINGLE_NIBBLES = 4;

type Ports = Record<string, AVRIOPort>;

/** An input follows the hand, else an output that a key joins it to, else its pull-up; else a resistor holds it low. */
function settlePins(ports: Ports, { levels, contacts }: Move) {
  const stateOf = ([port, bit]: string) => ports[port].pinState(Number(bit));
  for (const [letter, port] of Object.entries(ports)) {
    for (let bit = 0; bit < 8; bit++) {
      const pin = letter + bit;
      const joined = contacts.filter((pair) => pair.includes(pin)).flatMap((pair) => pair.map(stateOf));
      const isPulledHigh = joined.includes(PinState.High) || stateOf(pin) === PinState.InputPullUp;
      port.setPin(bit, levels[pin] ?? (isPulledHigh && !joined.includes(PinState.Low)));
    }
  }
}

/** Gives the list that it fills with each screen. It knows only the instructions that set the address. */
function watchDisplay(cpu: CPU, control: AVRIOPort) {
  const screens: TimedFrame[] = [];
  const cells = Buffer.alloc(0x80, ' ');
  let [nibbles, byte, address] = [0, 0, 0];
  control.addListener((now, before) => {
    if (!(before & E) || now & E) return;
    byte = ((byte << 4) | (cpu.data[portDConfig.PORT] >> 4)) & 0xff;
    if (++nibbles <= SINGLE_NIBBLES || nibbles % 2 === 1) return;
    if (before & RS) cells[address++] = byte;
    else if (byte & 0x80) address = byte & 0x7f;
    const text = [0x00, 0x40].map((start) => cells.toString('latin1', start, start + 16).trimEnd()).join('|');
    if (text !== screens.at(-1)?.text) screens.push({ timeNs: cpu.cycles * NS_PER_CYCLE, text });
  });
  return screens;
}

function framesOnAvr(flash: Uint16Array, moves: Move[], endNs: number): TimedFrame[] {
  const cpu = new CPU(flash, 0x800);
  const [B, C, D] = [portBConfig, portCConfig, portDConfig].map((config) => new AVRIOPort(cpu, config));
  const ports = { B, C, D };
  const [adc, usart] = [new AVRADC(cpu, adcConfig), new AVRUSART(cpu, usart0Config, CLOCK_HZ)];
  new AVRTimer(cpu, timer1Config);
  const screens = watchDisplay(cpu, B);

  let outside: Move = { timeNs: 0, levels: {}, contacts: [], counts: {}, bytes: [] };
  const unsent: number[] = [];
  const sendNext = () => void (unsent.length > 0 && usart.writeByte(unsent.shift()!));
  usart.onRxComplete = sendNext;
  // With no key down, a ladder's resistor pulls its pin to the supply.
  adc.onADCRead = (input) => {
    const counts = outside.counts[(input as { channel: number }).channel] ?? 1023;
    cpu.addClockEvent(() => adc.completeADCRead(counts), adc.sampleCycles);
  };
  for (const port of [B, C, D]) port.addListener(() => settlePins(ports, outside));
  for (const move of moves) {
    cpu.addClockEvent(() => {
      settlePins(ports, (outside = move));
      unsent.push(...move.bytes);
      if (!usart.rxBusy) sendNext();
    }, move.timeNs / NS_PER_CYCLE);
  }

  for (const endCycle = endNs / NS_PER_CYCLE; cpu.cycles < endCycle; cpu.tick()) avrInstruction(cpu);
  const endOf = (index: number) => screens[index + 1]?.timeNs ?? Infinity;
  return screens.filter(({ timeNs, text }, index) => text !== '|' && endOf(index) - timeNs >= SHORTEST_FRAME_NS);
}

/** The frames of both sides, for the moves that the interpreter's hand makes. */
export async function operateOnBoth(program: Operated) {
  const { frames, moves, endNs } = await operate(program);
  return { interpreted: frames, onChip: framesOnAvr(compileForAvr(program.files, ['-std=gnu11']), moves, endNs) };
}
