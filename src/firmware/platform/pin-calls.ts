/** The GPIO and I2C calls of Arduino, STM32's HAL, SPL and LL, the Pico SDK, ESP-IDF, TivaWare, CCS and mikroC. */
import { SECOND, US } from '../../text/units';
import type { Origin } from '../language/origin';
import { INT32, isText, UINT8, VOID } from '../language/types';
import type { Machine } from '../machine/machine';
import { Stop } from '../machine/stop';
import { action, bytesAt, each, ignored, type Native, type Natives, query } from '../runtime/native';
import { printedBy } from '../runtime/print';
import type { Port } from './board';
import { CCS_FIRST_PIN } from './constants';
import { isTestedForLow } from './stand-ins';
import { portLetter } from './register-names';

interface Pins {
  port: Port;
  mask: number;
}

type Locate = (m: Machine, args: number[]) => Pins | undefined;

/** `digitalWrite` on an Uno takes about 5 µs. */
const ARDUINO_CALL_COST = 40;
const VENDOR_CALL_COST = 12;

const byNumber: Locate = (m, [pin]) => m.board.numbered(pin);
const byMask: Locate = (m, [mask]) => ({ port: m.board.numbered(0).port, mask });
const inBlock: Locate = (m, [block, mask]) => {
  const port = m.board.registers.portAt(block);
  return port && { port, mask };
};
const byCcsNumber: Locate = (m, [pin]) => ({
  port: m.board.port(portLetter(((pin - CCS_FIRST_PIN) >> 3) & 15)),
  mask: 1 << (pin & 7),
});

/** `level` is the index of the argument that holds it, or what the call does by itself. */
function write(locate: Locate, level: number | 'high' | 'low' | 'toggle', cost = VENDOR_CALL_COST): Native {
  return action(
    'int',
    (m, args) => {
      const pins = locate(m, args);
      if (!pins) return;
      const { port, mask } = pins;
      if (level === 'toggle') m.board.drive(port, port.latch ^ mask, mask);
      else m.board.driveMasked(port, mask, typeof level === 'number' ? args[level] !== 0 : level === 'high');
    },
    cost,
  );
}

function writeValue(locate: Locate, valueAt: number): Native {
  return action(
    VOID,
    (m, args) => {
      const pins = locate(m, args);
      if (pins) m.board.drive(pins.port, (pins.port.latch & ~pins.mask) | (args[valueAt] & pins.mask));
    },
    VENDOR_CALL_COST,
  );
}

/** The call as `@lcd assume` spells it, with the pin's name where it has one. */
function inputName(call: Origin, args: number[]): string {
  return `${call.name}(${call.args.map(({ path, constant }, index) => (constant === undefined ? undefined : path) ?? args[index]).join(',')})`;
}

function read(locate: Locate): Native {
  const sense = query(
    'int',
    (m, args, call) => {
      const pins = locate(m, args);
      return pins && m.board.senseOne(pins.port, pins.mask, inputName(call, args), () => isTestedForLow(call));
    },
    ARDUINO_CALL_COST,
  );
  return (context, call) => ({ ...sense(context, call), uncertain: true });
}

function measure(standIn: (call: Origin) => number): Native {
  const sense = query(INT32, (m, args, call) => {
    m.now += 120 * US;
    return Number(
      m.inputs.read(m.inputs.get(inputName(call, args.slice(0, 1)).replace(/,.*/, ')'), standIn(call), 'person'), call),
    );
  });
  return (context, call) => ({
    ...sense(context, call),
    type: call.name === 'analogRead' ? context.m.target.int : INT32,
    uncertain: true,
  });
}

function setMode(m: Machine, pin: number, isOutput: boolean, pullUp: boolean): void {
  const { port, mask } = m.board.numbered(pin);
  m.board.setOutputs(port, isOutput ? (port.outputs ?? 0) | mask : (port.outputs ?? 0) & ~mask);
  if (!isOutput) m.board.setPullUp(port, mask, pullUp);
}

function sendBuffer(address: (args: number[]) => number, bufferAt: number, gives: 'length' | 'ok'): Native {
  return action('int', (m, args) => {
    m.board.i2c.send(address(args), bytesAt(m, args[bufferAt], args[bufferAt + 1]));
    return gives === 'length' ? args[bufferAt + 1] : 0;
  });
}

function receiveBuffer(address: (args: number[]) => number): Native {
  return action('int', (m, args) => {
    m.board.i2c.start();
    m.board.i2c.put((address(args) << 1) | 1);
    m.memory.writeText(
      args[2],
      Array.from(bytesAt(m, args[2], args[3]), () => String.fromCharCode(m.board.i2c.get())).join(''),
      false,
    );
    m.board.i2c.stop();
  });
}

const ccsPorts = [...'abcde'].map((letter) => {
  const port = (m: Machine): Port => m.board.port(letter.toUpperCase());
  return {
    [`output_${letter}`]: action(VOID, (m, [value]) => m.board.drive(port(m), value & 0xff), 2),
    [`input_${letter}`]: query(UINT8, (m) => m.board.sense(port(m), true), 2),
    [`set_tris_${letter}`]: ignored,
  };
});

export const PIN_CALLS: Natives = {
  ...each('digitalWrite digitalWriteFast', write(byNumber, 1, ARDUINO_CALL_COST)),
  ...each('gpio_put gpio_set_level', write(byNumber, 1)),
  ...each('digitalRead digitalReadFast gpio_get gpio_get_level', read(byNumber)),
  pinMode: action(VOID, (m, [pin, mode]) => setMode(m, pin, mode === 1, mode === 2), ARDUINO_CALL_COST),
  gpio_set_dir: action(VOID, (m, [pin, isOutput]) => setMode(m, pin, isOutput !== 0, false)),
  gpio_pull_up: action(VOID, (m, [pin]) => setMode(m, pin, false, true)),
  gpio_put_masked: writeValue(byMask, 1),
  gpio_set_mask: write(byMask, 'high'),
  gpio_clr_mask: write(byMask, 'low'),
  // A keypad shield reads as full scale while no key is down.
  analogRead: measure((call) => (/key|butt|btn/i.test(call.placement.within + call.statementText) ? 1023 : 512)),
  pulseIn: measure(() => 1000),
  shiftOut: action(
    VOID,
    (m, [, , isMsbFirst, value]) => {
      const reversed = parseInt([...(value & 0xff).toString(2).padStart(8, '0')].reverse().join(''), 2);
      m.board.drive(m.board.port('shift'), isMsbFirst ? value & 0xff : reversed);
    },
    24 * ARDUINO_CALL_COST,
  ),

  ...each('HAL_GPIO_WritePin GPIO_WriteBit', write(inBlock, 2)),
  ...each('GPIO_SetBits LL_GPIO_SetOutputPin', write(inBlock, 'high')),
  ...each('GPIO_ResetBits LL_GPIO_ResetOutputPin', write(inBlock, 'low')),
  ...each('HAL_GPIO_TogglePin GPIO_ToggleBits LL_GPIO_TogglePin', write(inBlock, 'toggle')),
  ...each('HAL_GPIO_ReadPin GPIO_ReadInputDataBit LL_GPIO_IsInputPinSet GPIOPinRead', read(inBlock)),
  ...each(
    'GPIO_Write LL_GPIO_WriteOutputPort',
    writeValue((m, [block]) => inBlock(m, [block, 0xffff]), 1),
  ),
  GPIO_ReadOutputData: query(INT32, (m, [block]) => m.board.registers.portAt(block)?.latch),
  GPIOPinWrite: writeValue(inBlock, 2),

  output_high: write(byCcsNumber, 'high', 2),
  output_low: write(byCcsNumber, 'low', 2),
  output_toggle: write(byCcsNumber, 'toggle', 2),
  output_bit: write(byCcsNumber, 1, 3),
  input: read(byCcsNumber),
  ...Object.assign({}, ...ccsPorts),

  ...each(
    'HAL_I2C_Master_Transmit HAL_I2C_Master_Transmit_IT HAL_I2C_Master_Transmit_DMA',
    sendBuffer((args) => args[1] >> 1, 2, 'ok'),
  ),
  HAL_I2C_Mem_Write: action('int', (m, [, address, first, , buffer, length]) =>
    m.board.i2c.send(address >> 1, [first, ...bytesAt(m, buffer, length)]),
  ),
  HAL_I2C_Master_Receive: receiveBuffer((args) => args[1] >> 1),
  ...each(
    'i2c_write_blocking i2c_write_timeout_us',
    sendBuffer((args) => args[1], 2, 'length'),
  ),
  ...each(
    'i2c_init I2C1_Init',
    action('int', (m, args) => m.board.i2c.setClockPeriod(SECOND / args[args.length - 1])),
  ),
  i2c_master_write_to_device: sendBuffer((args) => args[1], 2, 'ok'),
  // The address is in a handle that is not followed; any expander's decodes the same.
  i2c_master_transmit: sendBuffer(() => 0x27, 1, 'ok'),
  ...each(
    'i2c_master_start i2c_start I2C1_Start I2C_Start I2C1_Repeated_Start Soft_I2C_Start I2C_GenerateSTART',
    action('int', (m, args, call) => {
      m.board.i2c.start();
      // Fleury's takes the address too.
      if (call.name === 'i2c_start' && args.length === 1 && !m.target.isCcs) m.board.i2c.put(args[0]);
    }),
  ),
  ...each(
    'i2c_master_stop i2c_stop I2C1_Stop I2C_Stop Soft_I2C_Stop I2C_GenerateSTOP',
    action('int', (m) => m.board.i2c.stop()),
  ),
  ...each(
    'i2c_write I2C_SendData I2C1_Wr I2C_Wr Soft_I2C_Write',
    action('int', (m, args) => m.board.i2c.put(args[args.length - 1])),
  ),
  ...each(
    'i2c_master_write_byte I2C_Send7bitAddress',
    action('int', (m, args) => m.board.i2c.put(args[args.length - 2])),
  ),
  i2c_master_write: action('int', (m, [, buffer, length]) =>
    bytesAt(m, buffer, length).forEach((byte) => m.board.i2c.put(byte)),
  ),

  ...each(
    'vTaskStartScheduler osKernelStart exit abort esp_deep_sleep_start',
    action(VOID, (_, __, call) => {
      throw new Stop(`The program ends in ${call.name}().`);
    }),
  ),
};

export const WIRE_METHODS: Natives = {
  beginTransmission: action(VOID, (m, [address]) => void (m.board.i2c.queued = { address, bytes: [] })),
  ...each(
    'write send',
    action('size', (m, args, call) => {
      const text = isText(call.args[0]?.type ?? VOID) ? printedBy(m, call, args) : String.fromCharCode(args[0] & 0xff);
      // Wire's buffer drops what does not fit.
      for (const character of text.slice(0, 128 - m.board.i2c.queued.bytes.length))
        m.board.i2c.queued.bytes.push(character.charCodeAt(0));
      return text.length;
    }),
  ),
  endTransmission: action(UINT8, (m) =>
    m.board.i2c.send(m.board.i2c.queued.address, m.board.i2c.queued.bytes.splice(0)),
  ),
  requestFrom: action(
    UINT8,
    (m, [address, count]) => (m.board.i2c.start(), m.board.i2c.put((address << 1) | 1), m.board.i2c.stop(), count),
  ),
  read: query('int', (m) => m.board.i2c.get()),
  setClock: action(VOID, (m, [hz]) => m.board.i2c.setClockPeriod(SECOND / hz)),
  ...each('begin setSDA setSCL', ignored),
};
