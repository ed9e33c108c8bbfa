/** Pins as their datasheets and boards spell them. */
import type { PinAddress } from '../../../board/pin-masks';
import type { Board } from '../../../board/board';
import type { PinSet } from '../../../board/port';
import type { Target } from '../../../board/target';
import { numberOfPin, pinOfNumber } from '../../../targets/avr/arduino-pins';
import { hex } from '../../../text/units';
import { expanderOf, expanderPinName, pinCountOf } from '../../../wiring/expanders';
import { lineNamed, spellingOf } from '../../named-pins';

export function idOf({ port, mask }: PinSet): PinAddress {
  return { port: port.name, mask };
}

export function bitOf({ mask }: PinAddress): number {
  return 31 - Math.clz32(mask);
}

export function pinOn({ lines }: Board, { port, mask }: PinAddress): PinSet {
  return { port: lines.port(port), mask };
}

export function isNumbered({ port }: PinAddress): boolean {
  return port.startsWith('pin');
}

/** A sketch on an AVR reaches a pin by its number and by its port, which the board keeps apart. The number comes first. */
export function viewsOf(target: Target, pin: PinAddress): PinAddress[] {
  if (!target.isSketch || target.family.id !== 'avr') return [pin];
  const bit = bitOf(pin);
  const other = isNumbered(pin)
    ? pinOfNumber(target, Number(spellingOf({ port: pin.port, bit })))
    : numberOfPin(target, pin.port + bit);
  if (other === undefined) return [pin];
  if (typeof other === 'string') return [pin, { port: other[0], mask: 1 << Number(other[1]) }];
  return [{ port: `pin${other >> 5}`, mask: 1 << (other & 31) }, pin];
}

/** Equal for both views of a pin. */
export function keyOf(target: Target, pin: PinAddress): string {
  const [{ port, mask }] = viewsOf(target, pin);
  return `${port} ${mask | 0}`;
}

/** The shortest first. An expander's address tells two of a kind apart, as in `0x21.P3`. */
export function spellingsOf({ family }: Target, pin: PinAddress): string[] {
  const line = { port: pin.port, bit: bitOf(pin) };
  const expander = expanderOf(pin.port);
  if (expander) return [spellingOf(line), `${hex(expander.address)}.${spellingOf(line)}`];
  return [family.id.startsWith('pic') && !isNumbered(pin) ? `R${pin.port}${line.bit}` : spellingOf(line)];
}

/** Among the expanders with these ports. A pin may also go by its number there. */
export function expanderPinSpelled(
  name: string,
  ports: readonly string[],
  takesNumbers: boolean,
): PinAddress | undefined {
  const [own, address] = name.toUpperCase().split('.').reverse();
  for (const port of ports) {
    const expander = expanderOf(port);
    if (!expander || (address !== undefined && Number(address) !== expander.address)) continue;
    for (let bit = 0; bit < pinCountOf(expander.kind); bit++)
      if (own === expanderPinName(expander.kind, bit) || (takesNumbers && own === String(bit)))
        return { port, mask: 1 << bit };
  }
  return undefined;
}

/** As in `@lcd pins`, and also `D5`, `GPIO17`, and the letters that Zephyr's controllers get here. */
export function pinSpelled(name: string): PinAddress | undefined {
  const [, port, bit] = /^P([M-Z])(\d\d?)$/.exec(name) ?? [];
  const line = port ? { port, bit: Number(bit) } : lineNamed(name.replace(/^(D|GPIO)(?=\d+$)/, ''));
  return line && { port: line.port, mask: 1 << line.bit };
}
