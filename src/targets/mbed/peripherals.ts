/**
 * Mbed's analog pins, PWM, buses and network. Sources: the headers of these classes in drivers/.
 * Not modelled: the PWM's edges, and asynchronous transfers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Method, type Part, type PlainType } from '../../board/part';
import { classOf, getter, method } from '../../parts/timers/classes';
import { clamp } from '../../text/numbers';
import { SECOND, US } from '../../text/units';
import { exchangeSpi, readI2c, writeI2c } from '../os/buses';
import { numberAt, type Readable } from './numbers';
import { nameOfPin } from './pin-names';

const CONVERSION_NS = 30 * US;
const FULL_SCALE = 0xffff;
const REFERENCE_VOLTS = 3.3;
const NOTHING = getter<unknown>('int', () => 0);

/** Its input is a fraction of the full scale. */
class AnalogPin implements Readable {
  constructor(private readonly pin: string) {}

  read(board: Board, { place, inputName }: Call): number {
    const { inputs } = board;
    board.now += CONVERSION_NS;
    const channel = inputs.analog.channel(this.pin, undefined, 1);
    channel.pinName ??= /^(\w+)\./.exec(inputName)?.[1];
    return clamp(inputs.measureOn(channel, `AnalogIn(${this.pin})`, 0.5, 'person', place), 0, 1);
  }
}

function analogReading(returns: PlainType, scale: number): Method<AnalogPin> {
  return {
    returns,
    isQuery: true,
    isInput: true,
    run: (board, pin, _, call) => (call.isAssumed ? call.standIn() : pin.read(board, call) * scale),
  };
}

const ANALOG_IN = classOf('AnalogIn', (_, [pin]) => new AnalogPin(nameOfPin(pin)), {
  ...each('read operator()cast', analogReading('float', 1)),
  read_u16: analogReading('u16', FULL_SCALE),
  read_voltage: analogReading('float', REFERENCE_VOLTS),
  set_reference_voltage: NOTHING,
});

/** A level or a duty cycle from 0 to 1. */
class Level implements Readable {
  value = 0;
  periodNs = SECOND / 50;

  read(): number {
    return this.value;
  }

  set(value: number): number {
    return (this.value = clamp(value || 0, 0, 1));
  }
}

const TIME_UNITS = Object.entries({ '': SECOND, _ms: 1000 * US, _us: US });

const LEVEL = classOf<Level>('AnalogOut PwmOut', () => new Level(), {
  ...each(
    'read operator()cast',
    getter<Level>('float', ({ value }) => value),
  ),
  ...each(
    'write operator=',
    method<Level>('float', (board, self, args, call) => self.set(numberAt(board, args, call))),
  ),
  write_u16: method('void', (_, self, [value]) => self.set(value / FULL_SCALE)),
  ...Object.fromEntries(
    TIME_UNITS.flatMap(([suffix, unitNs]) => [
      [`period${suffix}`, method<Level>('void', (_, self, [count]) => void (self.periodNs = count * unitNs))],
      [`pulsewidth${suffix}`, method<Level>('void', (_, self, [count]) => self.set((count * unitNs) / self.periodNs))],
    ]),
  ),
  ...each('suspend resume', NOTHING),
});

/** Addresses have 8 bits. A whole transfer gives 0 if it is acknowledged, and a single byte gives 1. */
const I2C = classOf('I2C', () => ({}), {
  frequency: method('void', ({ i2c }, _, [hz]) => i2c.setClockPeriod(SECOND / hz)),
  start: method('void', ({ i2c }) => i2c.start()),
  stop: method('void', ({ i2c }) => i2c.stop()),
  write: method('int', (board, _, args) => {
    const [address, buffer, length] = args;
    if (args.length > 1) return !writeI2c(board, (address >> 1) & 0x7f, buffer, length);
    board.i2c.put(args[0] & 0xff);
    return board.i2c.isAcknowledged;
  }),
  read: method('int', (board, _, args) => {
    const [address, buffer, length] = args;
    return args.length > 1 ? !readI2c(board, (address >> 1) & 0x7f, buffer, length) : board.i2c.get();
  }),
  ...each('lock unlock', NOTHING),
});

function writeSpi(board: Board, self: { bits: number }, args: readonly number[]): number {
  const [value, sent, to, received] = args;
  if (args.length === 1) {
    const high = self.bits > 8 ? exchangeSpi(board, value >> 8, false) : 0;
    return (high << 8) | exchangeSpi(board, value, false);
  }
  const length = Math.max(sent, received, 0) || 0;
  board.spend(length);
  for (let at = 0; at < length; at++) {
    const answer = exchangeSpi(board, at < sent ? board.memory.readNumber(value + at, 1) : 0xff, at < received);
    if (at < received) board.memory.writeNumber(to + at, 1, answer);
  }
  return length;
}

const SPI = classOf('SPI', () => ({ bits: 8 }), {
  format: method('void', (_, self, [bits]) => void (self.bits = bits)),
  write: method('int', writeSpi),
  ...each('frequency lock unlock select deselect set_default_write_value', NOTHING),
});

const NETWORK_CLASSES =
  'NetworkInterface EthernetInterface WiFiInterface ESP8266Interface ISM43362Interface OdinWiFiInterface SpwfSAInterface';

/** The network is up, and in these classes 0 is success. */
const NETWORK = classOf(`${NETWORK_CLASSES} TCPSocket UDPSocket TCPSocketConnection`, () => ({}), {
  ...each(
    'init connect disconnect open close bind listen set_network set_dhcp set_credentials set_blocking set_timeout',
    getter<unknown>('int', (_, { display }) => display.noteUnknownDelay()),
  ),
  ...each(
    'getIPAddress get_ip_address',
    method<unknown>('text', ({ memory, inputs }, _, args, { place }) => {
      return args.length > 0 ? 0 : memory.scratchText(String(inputs.setting('ipAddress', '192.168.1.42', place)));
    }),
  ),
});

export const PERIPHERALS: Part = {
  constants: constantsOf('NSAPI_ERROR_OK=0'),
  classes: [ANALOG_IN, LEVEL, I2C, SPI, NETWORK],
};
