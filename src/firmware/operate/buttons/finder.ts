/** Buttons on single pins. */
import type { Board } from '../../../board/board';
import type { Switch } from '../../../board/control';
import { type PinSet, restingLevels } from '../../../board/port';
import { pinNamed } from '../../named-pins';
import type { Finder } from '../finder';

class PinButton implements Switch {
  readonly id: string;

  constructor(private readonly pin: PinSet) {
    this.id = `${pin.port.name} ${pin.mask}`;
  }

  isReadBy(_: Board, source: object, mask: number): boolean {
    return source === this.pin.port && (mask & this.pin.mask) !== 0;
  }

  isOnInterrupt(): boolean {
    const { port, mask } = this.pin;
    return ((port.resting | port.onBothEdges) & mask) !== 0;
  }

  move({ pins }: Board, isDown: boolean): void {
    const { pin } = this;
    pins.force(pin, isDown ? (restingLevels(pin.port) & pin.mask) === 0 : undefined);
  }
}

export const BUTTONS: Finder = {
  list: () => [],
  switchNamed({ run }, name, value) {
    const line = value === undefined ? pinNamed(name, run.job.units) : undefined;
    return line && new PinButton({ port: run.m.pins.port(line.port), mask: 1 << line.bit });
  },
};
