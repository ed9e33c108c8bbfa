import type { Board } from '../../board/board';

/**
 * The members of structs whose type comes from a header that is not there, as in `htim3.Init.Prescaler`. With no layout
 * to go by, each is kept under its struct's address and its own name. So it is also found through a pointer.
 */
export class Members {
  private readonly byAddress = new Map<number, Map<string, number>>();

  constructor(private readonly board: Board) {}

  /** The address of the register that the member is, if the struct is one that the program does not define. */
  registerOf(address: number, path: string): number | undefined {
    const { registerMap } = this.board.code;
    const owner = registerMap.at(address);
    return owner && registerMap.addressOf(owner.name + (owner.isBlock ? '->' : '.') + path);
  }

  /** Undefined if it was never set. */
  get(address: number, path: string): number | undefined {
    const { registers } = this.board;
    const register = this.registerOf(address, path);
    if (register === undefined) return this.byAddress.get(address)?.get(path);
    return registers.isWritten(registers.nameAt(register)!) ? registers.latch(register) : undefined;
  }

  set(address: number, path: string, value: number): void {
    const register = this.registerOf(address, path);
    if (register !== undefined) return this.board.registers.write(register, value);
    let members = this.byAddress.get(address);
    if (!members) {
      // Each struct counts as work, so that the step limit also bounds this table.
      this.board.spend(100);
      this.byAddress.set(address, (members = new Map()));
    }
    members.set(path, value);
    this.board.tally.effects++;
  }

  /** A new struct takes the place of an old one. */
  forget(address: number): void {
    this.byAddress.get(address)?.clear();
  }
}
