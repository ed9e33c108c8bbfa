/** The hardware registers that a program touches. Those that are no port only keep what was written. */
import type { Input } from '../machine/inputs';
import type { Machine } from '../machine/machine';
import type { Peripherals } from '../machine/memory';
import { hex } from '../../text/units';
import type { Port } from './board';
import { type I2cRegister, i2cRegisterNamed } from './i2c-registers';
import { type PortRegister, portRegisterAt, type Role } from './register-names';
import { isWorthListing, sourceOf, standInFor } from './stand-ins';

interface Register {
  name: string;
  /** Undefined until it is written. */
  value?: number;
  port?: Port;
  role?: Role;
  mask?: number;
  i2c?: I2cRegister;
  input?: Input;
}

/** Named registers get addresses of their own, clear of those that programs write out. */
const NAMED = { first: 0x200, last: 0xefc };
const MOST_REGISTERS = 4096;
/** AVR drivers step from PORT to DDR and PIN by address. */
const AVR_ORDER: Role[] = ['input', 'direction', 'latch'];

export class Registers implements Peripherals {
  private readonly byAddress = new Map<number, Register>();
  private readonly addresses = new Map<string, number>();
  private next = NAMED.first;

  constructor(private readonly m: Machine) {}

  addressOfPort({ port, role }: PortRegister): number {
    const key = `${port} ${role}`;
    if (!this.addresses.has(key)) {
      const first = this.reserve();
      const roles = this.m.target.family === 'avr' && AVR_ORDER.includes(role) ? AVR_ORDER : [role];
      roles.forEach((each, index) => {
        this.addresses.set(`${port} ${each}`, first + index);
        this.byAddress.set(first + index, { name: port, port: this.m.board.port(port), role: each });
      });
    }
    return this.addresses.get(key)!;
  }

  addressOf(name: string): number {
    let address = this.addresses.get(name);
    if (address === undefined) {
      this.addresses.set(name, (address = this.reserve()));
      this.byAddress.set(address, { name, i2c: i2cRegisterNamed(this.m, name) });
    }
    return address;
  }

  /** What the program last wrote to a register that is no port. */
  written(name: string): number {
    return this.at(this.addressOf(name)).value ?? 0;
  }

  /** The port that a register belongs to; a GPIO block's own address stands for its port. */
  portAt(address: number): Port | undefined {
    return this.at(address).port ?? this.at(address + 0x14).port ?? this.at(address + 0x0c).port;
  }

  read(address: number): number {
    const { m } = this;
    const register = this.at(address);
    const { port, role, name } = register;
    if (port)
      return role === 'pins' || role === 'input'
        ? m.board.sense(port, role === 'input') & (register.mask ?? -1)
        : this.latch(address);
    if (register.i2c?.read) return register.i2c.read();
    register.input ??= m.inputs.get(name, standInFor(name), sourceOf(name));
    const isOwn = register.value !== undefined && !register.input.given;
    const value = m.inputs.read(register.input, !isOwn && isWorthListing(name) ? m.origin : undefined);
    return isOwn ? register.value! : Number(value) || 0;
  }

  latch(address: number): number {
    const { port, role, value, i2c } = this.at(address);
    if (!port) return i2c?.read?.() ?? value ?? 0;
    if (role === 'direction') return port.outputs ?? 0;
    if (role === 'tristate') return ~(port.outputs ?? 0) & port.all;
    // These read as zero, which is what makes `IOCLR |= pin` harmless.
    return role === 'clear' || role === 'toggle' || role === 'set-reset' ? 0 : port.latch;
  }

  write(address: number, value: number): void {
    const register = this.at(address);
    const { port, role, mask } = register;
    const { board } = this.m;
    if (!port) {
      register.value = value;
      return register.i2c?.write?.(value);
    }
    switch (role) {
      case 'direction':
        return board.setOutputs(port, value);
      case 'tristate':
        return board.setOutputs(port, ~value & port.all);
      case 'set':
        return board.drive(port, port.latch | value);
      case 'clear':
        return board.drive(port, port.latch & ~value);
      case 'set-reset':
        return board.drive(port, (port.latch & ~(value >>> 16)) | (value & 0xffff));
      case 'toggle':
      case 'input':
        return board.drive(port, port.latch ^ value);
      default:
        return board.drive(port, mask === undefined ? value : (port.latch & ~mask) | (value & mask));
    }
  }

  private reserve(): number {
    const address = this.next;
    this.next = Math.min(address + 4, NAMED.last);
    return address;
  }

  private at(address: number): Register {
    let register = this.byAddress.get(address);
    if (register) return register;
    const known = portRegisterAt(this.m.target.family, address);
    // The two AVR layouts overlap with other registers; a program that has used one is not using the other.
    const isOtherLayout =
      known?.port.endsWith('.') && [...this.byAddress.keys()].some((each) => each >= 0x30 && each < 0x3c);
    const port = known && !isOtherLayout ? this.m.board.port(known.port.replace('.', '')) : undefined;
    register = { name: hex(address), port, role: known?.role, mask: known?.mask };
    if (this.byAddress.size < MOST_REGISTERS) this.byAddress.set(address, register);
    return register;
  }
}
