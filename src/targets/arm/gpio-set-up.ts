/**
 * The pull resistors and directions of the Tiva, Kinetis, LPC and STM8, and calls that read several pins. Sources: their
 * manuals' GPIO chapters, and TivaWare's gpio.c. A direction only tells the chips and keys on a pin when it is let go.
 */
import type { Board } from '../../board/board';
import { action, type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import type { PinSet, Port } from '../../board/pins';
import { isOnePin } from '../../board/port';
import type { RegisterModel } from '../../board/register-map';
import { inputName, type Locate, type PinFunction, VENDOR_CALL_COST } from '../pin-calls';

const SET_UP_REGISTER =
  /^(?:GPIO_PORT|LPC_GPIO|F?GPIO|PT|P|F?IO)([A-Q]|\d)(?:->|_)?(?:FIO)?(DIR|P?DDR|PUR|PDR)(?:_R)?$/;
const LPC_DIRECTION = /^F?IODIR(\d)$/;
const PAD_TYPES = constantsOf('GPIO_PIN_TYPE_STD=0x8 GPIO_PIN_TYPE_STD_WPU=0xA GPIO_PIN_TYPE_STD_WPD=0xC');

function direct({ pins }: Board, { port, mask }: PinSet, outputs: number): void {
  port.statedInputs = (port.statedInputs & ~mask) | (mask & ~outputs);
  port.statedOutputs = (port.statedOutputs & ~mask) | (mask & outputs);
  pins.chips.float({ port, mask }, outputs);
  pins.survey.isStale = true;
  pins.contacts.follow();
}

function setUp(board: Board, port: Port, register: string, value: number): void {
  const { pins } = board;
  if (register === 'PUR') {
    pins.setPull({ port, mask: port.pullUps & ~value }, 'none');
    pins.setPull({ port, mask: value }, 'up');
  } else if (register === 'PDR') {
    pins.setPull({ port, mask: port.pullDowns & ~value }, 'none');
    pins.setPull({ port, mask: value }, 'down');
  } else direct(board, { port, mask: port.all }, value);
}

function registerNamed(name: string): RegisterModel | undefined {
  const [, letter, register = 'DIR'] = SET_UP_REGISTER.exec(name) ?? LPC_DIRECTION.exec(name) ?? [];
  if (letter === undefined) return undefined;
  return {
    isCertain: true,
    write(board, value) {
      board.registers.set(name, value);
      setUp(board, board.pins.port(letter), register, value);
    },
  };
}

/** Each pin that is high gives its own bit. */
function readPins(inBlock: Locate): PinFunction {
  const locate: Locate = (board, [block, mask = 0xffff]) => inBlock(board, [block, mask]);
  const run: Builtin['run'] = (board, args, call) => {
    const name = inputName(call, args);
    const pins = locate(board, args);
    if (!pins) return 0;
    if (isOnePin(pins.mask)) return board.pins.senseOne(pins, name, call) * pins.mask;
    if (board.inputs.isGiven(name)) return board.inputs.measure(name, 0, 'person', call.place);
    return board.pins.sense(pins.port, true, pins.mask, call) & pins.mask;
  };
  return { ...query('u32', run, VENDOR_CALL_COST), isInput: true, pins: { locate, use: 'read' } };
}

/** `inBlock` finds the pins of a GPIO block and a mask. */
export function portSetUp(inBlock: Locate): Part {
  const directing = (outputs: number): Builtin =>
    action('void', (board, args) => {
      const pins = inBlock(board, args);
      if (pins) direct(board, pins, outputs);
    });
  return {
    constants: PAD_TYPES,
    registerNamed,
    functions: {
      ...each('GPIOPinRead GPIO_ReadInputData LL_GPIO_ReadInputPort', readPins(inBlock)),
      GPIOPinTypeGPIOInput: directing(0),
      GPIOPinTypeGPIOOutput: directing(-1),
      GPIOPadConfigSet: action('void', (board, args) => {
        const pins = inBlock(board, args);
        const pulls = { [PAD_TYPES.GPIO_PIN_TYPE_STD_WPU]: 'up', [PAD_TYPES.GPIO_PIN_TYPE_STD_WPD]: 'down' } as const;
        if (pins) board.pins.setPull(pins, pulls[args[3]] ?? 'none');
      }),
    },
  };
}
