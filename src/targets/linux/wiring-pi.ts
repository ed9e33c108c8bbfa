/**
 * wiringPi. A pin keeps the number that the program gives it, in whichever of the three numberings.
 * Sources: wiringPi.h, wiringPi.c, pcf8574.c, mcp23008.c, mcp23017.c and sr595.c of version 3.
 * Not modelled: PWM and tones, and the other chips that add pins, whose readings are stand-ins.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { clockOf } from '../../board/delays';
import { action, constantsOf, each, type Part, query } from '../../board/part';
import type { Pull } from '../../board/pins';
import { asking, blocking, changing } from '../../parts/rtos/core/calls';
import { startPosixThread } from '../../parts/rtos/pthreads';
import { Mutex } from '../../parts/rtos/core/semaphores';
import { MS, SECOND, US } from '../../text/units';
import { fetchI2c, transferSpi } from '../os/buses';
import { giving, logging, waitInVain } from '../os/calls';
import { type Edge, EdgeInterrupt, makeInput, makeOutput } from '../os/pins';
import { inputName, VENDOR_CALL_COST } from '../pin-calls';
import { addFile, awaitInput, closeFile, serialPortAt, terminalAt } from './descriptors';
import { chipSelect, openI2c, SMBUS, SpiFile } from './i2c';
import { sleeping } from './time';

const NAMES = constantsOf(`
  INPUT=0 OUTPUT=1 PWM_OUTPUT=2 GPIO_CLOCK=3 SOFT_PWM_OUTPUT=4 SOFT_TONE_OUTPUT=5 PWM_TONE_OUTPUT=6 PUD_OFF=0 PUD_DOWN=1
  PUD_UP=2 PWM_MODE_MS=0 PWM_MODE_BAL=1 INT_EDGE_SETUP=0 INT_EDGE_FALLING=1 INT_EDGE_RISING=2 INT_EDGE_BOTH=3`);
/** By their numbers in wiringPi, pigpio and bcm2835. */
export const PULLS: readonly Pull[] = ['none', 'down', 'up'];
const EDGES: readonly Edge[] = ['change', 'falling', 'rising', 'change'];
const GPIO_OF_WIRING_PIN = '17 18 27 22 23 24 25 4 2 3 8 7 10 9 11 14 15 28 29 30 31 5 6 13 19 26 12 16 20 21 0 1';
/** From pin 0, which does not exist. Power pins have none. */
const GPIO_OF_HEADER_PIN =
  '- - - 2 - 3 - 4 14 - 15 17 18 27 - 22 23 - 24 10 - 9 25 11 8 - 7 0 1 5 - 6 12 13 - 19 16 26 20 - 21';
const SERIAL_PATIENCE_NS = 10 * SECOND;

export function gpioOfHeaderPin(pin: number): number {
  return gpioIn(GPIO_OF_HEADER_PIN, pin);
}

function gpioIn(table: string, pin: number): number {
  const gpio = Number(table.split(' ')[pin]);
  return Number.isNaN(gpio) ? -1 : gpio;
}

/** A chip whose pins have numbers from `first` on. */
interface Extension {
  readonly first: number;
  readonly count: number;
  write(board: Board, index: number, high: boolean): void;
  read(board: Board, index: number): number;
  setMode(board: Board, index: number, isOutput: boolean): void;
  setPullUp?(board: Board, index: number, isOn: boolean): void;
}

function withBit(value: number, bit: number, high: boolean): number {
  return high ? value | (1 << bit) : value & ~(1 << bit);
}

class Pcf8574 implements Extension {
  readonly count = 8;
  /** The library starts from what it reads, which is all high after power-on. */
  private latch = 0xff;

  constructor(
    readonly first: number,
    private readonly address: number,
  ) {}

  write({ i2c }: Board, index: number, high: boolean): void {
    this.latch = withBit(this.latch, index, high);
    i2c.send(this.address, [this.latch]);
  }

  read(board: Board, index: number): number {
    return ((fetchI2c(board, this.address, 1)?.[0] ?? 0xff) >> index) & 1;
  }

  setMode(board: Board, index: number, isOutput: boolean): void {
    this.write(board, index, !isOutput);
  }
}

/** The MCP23008's registers. The MCP23017 has each twice, side by side. */
const MCP = { direction: 0, configuration: 5, pullUps: 6, pins: 9, noSequence: 0x20 };

class Mcp230xx implements Extension {
  private readonly written = new Map<number, number>();

  constructor(
    board: Board,
    readonly first: number,
    readonly count: number,
    private readonly address: number,
  ) {
    board.i2c.send(address, [this.registerOf(MCP.configuration, 0), MCP.noSequence]);
  }

  write(board: Board, index: number, high: boolean): void {
    this.change(board, MCP.pins, index, high);
  }

  read(board: Board, index: number): number {
    return ((fetchI2c(board, this.address, 1, [this.registerOf(MCP.pins, index)])?.[0] ?? 0xff) >> (index & 7)) & 1;
  }

  setMode(board: Board, index: number, isOutput: boolean): void {
    this.change(board, MCP.direction, index, !isOutput);
  }

  setPullUp(board: Board, index: number, isOn: boolean): void {
    this.change(board, MCP.pullUps, index, isOn);
  }

  private registerOf(kind: number, index: number): number {
    return (kind * this.count) / 8 + (index >> 3);
  }

  private change({ i2c }: Board, kind: number, index: number, high: boolean): void {
    const register = this.registerOf(kind, index);
    const value = withBit(this.written.get(register) ?? (kind === MCP.direction ? 0xff : 0), index & 7, high);
    this.written.set(register, value);
    i2c.send(this.address, [register, value]);
  }
}

class ShiftRegister implements Extension {
  private outputs = 0;

  constructor(
    readonly first: number,
    readonly count: number,
    private readonly wires: readonly number[],
  ) {}

  write(board: Board, index: number, high: boolean): void {
    const [data, clock, latch] = this.wires;
    this.outputs = withBit(this.outputs, index, high);
    writeWiringPin(board, latch, false);
    for (let bit = this.count - 1; bit >= 0; bit--) {
      writeWiringPin(board, data, ((this.outputs >> bit) & 1) === 1);
      for (const level of [true, false]) {
        writeWiringPin(board, clock, level);
        board.now += 2 * US;
      }
    }
    board.spend(this.count);
    writeWiringPin(board, latch, true);
  }

  read(): number {
    return 0;
  }

  setMode(): void {
    // Its pins are always outputs.
  }
}

interface Library {
  extensions: Extension[];
  interrupts: Map<number, EdgeInterrupt>;
  locks: Mutex[];
}

function newLibrary(): Library {
  return { extensions: [], interrupts: new Map(), locks: [0, 1, 2, 3].map(() => new Mutex(false)) };
}

/** The Raspberry Pi's own pins have the numbers below this. */
const FIRST_ADDED_PIN = 64;

function extensionOf(board: Board, pin: number): Extension | undefined {
  if (pin < FIRST_ADDED_PIN) return undefined;
  return board.stateOf(newLibrary).extensions.find(({ first, count }) => pin >= first && pin < first + count);
}

function extend(board: Board, extension: Extension): number {
  const library = board.stateOf(newLibrary);
  library.extensions = [extension, ...library.extensions.filter(({ first }) => first !== extension.first)];
  return 1;
}

function writeWiringPin(board: Board, pin: number, high: boolean): void {
  const extension = extensionOf(board, pin);
  if (extension) extension.write(board, pin - extension.first, high);
  else board.pins.driveMasked(board.pins.numbered(pin), high);
}

function readWiringPin(board: Board, [pin]: readonly number[], call: Call): number {
  const extension = extensionOf(board, pin);
  const name = inputName(call, [pin]);
  if (extension && !board.inputs.isGiven(name)) return extension.read(board, pin - extension.first);
  return board.pins.senseOne(board.pins.numbered(pin), name, call);
}

function setMode(board: Board, [pin, mode]: readonly number[]): void {
  const extension = extensionOf(board, pin);
  if (extension) extension.setMode(board, pin - extension.first, mode === NAMES.OUTPUT);
  else if (mode === NAMES.INPUT) makeInput(board, board.pins.numbered(pin));
  else makeOutput(board, board.pins.numbered(pin));
}

function setPull(board: Board, [pin, pull]: readonly number[]): void {
  const extension = extensionOf(board, pin);
  if (extension) extension.setPullUp?.(board, pin - extension.first, pull === NAMES.PUD_UP);
  else board.pins.setPull(board.pins.numbered(pin), PULLS[pull] ?? 'none');
}

function attach(board: Board, [pin, edge, routine]: readonly number[]): void {
  const { interrupts } = board.stateOf(newLibrary);
  if (!interrupts.has(pin)) interrupts.set(pin, new EdgeInterrupt(board.pins.numbered(pin)));
  interrupts.get(pin)!.attach(board, EDGES[edge] ?? 'change', { routine, args: [] });
}

export const WIRING_PI: Part = {
  constants: NAMES,
  functions: {
    pinMode: action('void', setMode, VENDOR_CALL_COST),
    pullUpDnControl: action('void', setPull, VENDOR_CALL_COST),
    digitalWrite: action('void', (board, [pin, level]) => writeWiringPin(board, pin, level !== 0), VENDOR_CALL_COST),
    digitalRead: { ...query('int', readWiringPin, VENDOR_CALL_COST), isInput: true },
    digitalWriteByte: action('void', ({ pins }, [value]) => {
      const { port } = pins.numbered(0);
      pins.drive(port, (port.latch & ~0xff) | (value & 0xff));
    }),
    wpiPinToGpio: query('int', (_, [pin]) => gpioIn(GPIO_OF_WIRING_PIN, pin)),
    physPinToGpio: query('int', (_, [pin]) => gpioOfHeaderPin(pin)),
    wiringPiISR: changing('int', attach),
    waitForInterrupt: blocking('int', (board, [, ms], call) => {
      return waitInVain(board, call, 'an edge on a pin', ms < 0 ? Infinity : ms * MS) ?? 0;
    }),

    delay: sleeping(MS),
    delayMicroseconds: sleeping(US, 100 * US),
    delayMicrosecondsHard: sleeping(US, Infinity),
    millis: clockOf(MS),
    micros: clockOf(US),
    piThreadCreate: changing('int', (board, [routine], { place }) => void startPosixThread(board, routine, 0, place)),
    piLock: blocking('void', (board, [key], { place }) => {
      return board.stateOf(newLibrary).locks[key & 3].take(board, { timeoutNs: Infinity, place });
    }),
    piUnlock: changing('void', (board, [key]) => board.stateOf(newLibrary).locks[key & 3].release(board)),

    pcf8574Setup: changing('int', (board, [first, address]) => extend(board, new Pcf8574(first, address))),
    mcp23008Setup: changing('int', (board, [first, address]) => extend(board, new Mcp230xx(board, first, 8, address))),
    mcp23017Setup: changing('int', (board, [first, address]) => extend(board, new Mcp230xx(board, first, 16, address))),
    sr595Setup: changing('int', (board, [first, count, ...wires]) => {
      const isValid = count <= 32 && wires.every((pin) => pin < FIRST_ADDED_PIN);
      return isValid ? extend(board, new ShiftRegister(first, count, wires)) : 0;
    }),

    ...each(
      'wiringPiI2CSetup wiringPiI2CSetupInterface',
      changing('int', (board, args) => openI2c(board, args.at(-1) ?? 0)),
    ),
    wiringPiI2CWrite: SMBUS.writeByte,
    wiringPiI2CWriteReg8: SMBUS.writeByteData,
    wiringPiI2CWriteReg16: SMBUS.writeWordData,
    wiringPiI2CWriteBlockData: SMBUS.writeCountedBlock,
    wiringPiI2CRawWrite: SMBUS.writeRaw,
    wiringPiI2CRead: SMBUS.readByte,
    wiringPiI2CReadReg8: SMBUS.readByteData,
    wiringPiI2CReadReg16: SMBUS.readWordData,
    wiringPiI2CReadBlockData: SMBUS.readBlock,
    wiringPiI2CRawRead: SMBUS.readRaw,
    ...each(
      'wiringPiSPISetup wiringPiSPISetupMode',
      changing('int', (board, [channel]) => addFile(board, new SpiFile(channel))),
    ),
    wiringPiSPIDataRW: changing('int', (board, [channel, data, length]) => {
      transferSpi(board, data, data, length, chipSelect(channel));
      return length;
    }),

    serialOpen: changing('int', (board, [, baud], call) => {
      const port = serialPortAt(board, call.text(0));
      port.isCanonical = false;
      board.serial.setBaud(baud, port.name);
      return addFile(board, port);
    }),
    serialClose: changing('void', (board, [descriptor]) => closeFile(board, descriptor)),
    serialDataAvail: {
      ...asking('int', (board, [descriptor], call) => {
        board.serial.notePoll(call.name);
        return terminalAt(board, descriptor)?.look(board, call);
      }),
      isInput: true,
    },
    serialGetchar: blocking('int', (board, [descriptor], call) => {
      const port = terminalAt(board, descriptor);
      if (!port) return -1;
      return port.read(board, 1, call)?.charCodeAt(0) ?? awaitInput(board, call, port, SERIAL_PATIENCE_NS) ?? -1;
    }),
    ...logging('serialPutchar serialPuts serialPrintf serialFlush'),
    ...giving(1, 'mcp3004Setup mcp3002Setup mcp3422Setup ads1115Setup pcf8591Setup'),
    ...giving(2, 'piBoardRev'),
    ...giving(
      0,
      `wiringPiSetup wiringPiSetupGpio wiringPiSetupPhys wiringPiSetupSys wiringPiSetupPinType wiringPiSetupGpioDevice
      piHiPri pwmWrite pwmSetMode pwmSetRange pwmSetClock pwmToneWrite analogWrite softPwmCreate softPwmWrite softPwmStop
      softToneCreate softToneWrite softToneStop`,
    ),
  },
};
