/** The GPIO, I2C and delay calls of STM32's HAL, LL and Standard Peripheral Library. */
import { clockOf, delay, delayOf } from '../../board/delays';
import { action, constantsOf, each, type Part, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import { MS } from '../../text/units';
import { putI2c, readPin, sendBuffer, startI2c, stopI2c, writePin, writePins } from '../pin-calls';
import { inBlock } from '../arm/gpio-blocks';
import { setGroup } from '../arm/nvic';
import { startHalTick } from '../arm/systick';
import { callBack } from './access';
import { STM32_PERIPHERALS } from './peripherals';
import { HANDLERS_FILE } from './vectors';

const CONSTANTS = constantsOf(`
  GPIO_PIN_SET=1 GPIO_PIN_RESET=0 Bit_SET=1 Bit_RESET=0 HAL_OK=0 HAL_ERROR=1 I2C_CR1_START=256 I2C_CR1_STOP=512
  HAL_I2C_ERROR_NONE=0 HAL_I2C_ERROR_BERR=1 HAL_I2C_ERROR_ARLO=2 HAL_I2C_ERROR_AF=4 HAL_I2C_ERROR_OVR=8
  HAL_I2C_ERROR_DMA=0x10 HAL_I2C_ERROR_TIMEOUT=0x20 HAL_I2C_STATE_RESET=0 HAL_I2C_STATE_READY=0x20 HAL_I2C_STATE_BUSY=0x24
  HAL_I2C_STATE_BUSY_TX=0x21 HAL_I2C_STATE_BUSY_RX=0x22`);

/** `NVIC_PRIORITYGROUP_4`, in which every bit of a priority counts for pre-emption. */
const HAL_PRIORITY_GROUP = 3;

/** The variable behind `HAL_GetTick`. */
const HAL_TICK: RegisterModel = {
  size: 4,
  value: ({ now }) => Math.floor(now / MS),
  onRead: (board) => void board.noteClockReading(Math.floor(board.now / MS), MS),
};

function pinMaskNamed(name: string): number | undefined {
  const match = /^(?:LL_GPIO_PIN_|GPIO_(ODR_ODR?|BSRR_B[SR]|BRR_BR|IDR_IDR?)_?)(\d\d?)$/.exec(name);
  // The upper half of BSRR resets.
  return match ? 2 ** (Number(match[2]) + (match[1] === 'BSRR_BR' ? 16 : 0)) : undefined;
}

function i2cRegister(name: string): RegisterModel | undefined {
  const register = /^I2C\d->(DR|CR1)$/.exec(name)?.[1];
  if (!register) return undefined;
  if (register === 'DR') return { write: ({ i2c }, value) => void (i2c.isOpen && i2c.put(value)) };
  return {
    write({ i2c }, value) {
      if (value & CONSTANTS.I2C_CR1_START) i2c.start();
      else if (value & CONSTANTS.I2C_CR1_STOP) i2c.stop();
    },
  };
}

const STM32: Part = {
  constants: CONSTANTS,
  constantNamed: pinMaskNamed,
  registerNamed: (name) => (name === 'uwTick' ? HAL_TICK : i2cRegister(name)),
  functions: {
    HAL_Init: action('int', (board) => {
      setGroup(board, HAL_PRIORITY_GROUP);
      startHalTick(board);
      callBack(board, 'HAL_MspInit');
    }),
    // It adds a tick, so that it never comes short.
    HAL_Delay: query('void', (board, [ms], call) => delay(board, call.place, 'clock', (ms + 1) * MS, MS)),
    LL_mDelay: delayOf(MS, 'clock'),
    HAL_GetTick: clockOf(MS),

    ...each('HAL_GPIO_WritePin GPIO_WriteBit', writePin(inBlock, 2)),
    ...each('GPIO_SetBits LL_GPIO_SetOutputPin', writePin(inBlock, 'high')),
    ...each('GPIO_ResetBits LL_GPIO_ResetOutputPin', writePin(inBlock, 'low')),
    ...each('HAL_GPIO_TogglePin GPIO_ToggleBits LL_GPIO_TogglePin', writePin(inBlock, 'toggle')),
    ...each('HAL_GPIO_ReadPin GPIO_ReadInputDataBit LL_GPIO_IsInputPinSet', readPin(inBlock)),
    ...each(
      'GPIO_Write LL_GPIO_WriteOutputPort',
      writePins((board, [block]) => inBlock(board, [block, 0xffff]), 1),
    ),
    GPIO_ReadOutputData: query('i32', (board, args) => inBlock(board, args)?.port.latch),

    ...each(
      'HAL_I2C_Master_Transmit HAL_I2C_Master_Transmit_IT HAL_I2C_Master_Transmit_DMA',
      sendBuffer((args) => args[1] >> 1, 2, 'ok'),
    ),
    // Here a transfer has ended, without a fault, by the time that its call returns.
    HAL_I2C_GetState: query('int', () => CONSTANTS.HAL_I2C_STATE_READY),
    HAL_I2C_GetError: query('int', () => CONSTANTS.HAL_I2C_ERROR_NONE),
    HAL_I2C_Mem_Write: action('int', (board, [, address, first, , buffer, length]) => {
      const bytes = board.memory.readBytes(buffer, length);
      board.spend(bytes.length);
      board.i2c.send(address >> 1, [first, ...bytes]);
    }),
    HAL_I2C_Master_Receive: action('int', (board, [, address, buffer, length]) => {
      const { i2c, memory } = board;
      const bytes = memory.readBytes(buffer, length);
      board.spend(bytes.length);
      i2c.start();
      i2c.put(address | 1);
      memory.writeBytes(
        buffer,
        bytes.map(() => i2c.get()),
      );
      i2c.stop();
    }),
    I2C_GenerateSTART: startI2c,
    I2C_GenerateSTOP: stopI2c,
    I2C_SendData: putI2c(1),
    I2C_Send7bitAddress: putI2c(2),
  },
};

export const STM32_SDKS: readonly Part[] = [STM32, STM32_PERIPHERALS, HANDLERS_FILE];
