/** The places where a program's text reads, writes or sets up a pin, also those that no run has come to. */
import { isOnePin, type PinSet } from '../../../board/port';
import type { PortRegister } from '../../../board/register-map';
import type { Expression } from '../../../c/ast';
import { wordSet } from '../../../text/words';
import { inBlock } from '../../../targets/arm/gpio-blocks';
import { summaryOf } from '../../language/syntax';
import { partsOfMask, picksFrom, type Source, termsOfMask } from './bit-flow';
import { calleeOf, indexOf, isLocal, type Of } from './body-index';
import { calleesOf } from './callers';
import { type Evaluator, MASK_MAKERS } from './evaluator';
import type { Home, Routine, Spot } from './outline';
import { combinations, given, type Possible } from './possible';
import type { PinCall, PinUse } from './vendor';
import { waysTo } from './ways';

export interface Sighting {
  port: string;
  mask: number;
  use: PinUse;
  /** The program's names for the pin there, the best first. */
  names: readonly string[];
  spot: Spot<{ from: number; to: number }>;
}

/** ST's set-up calls, which take a port, and a struct with the pins in one of these members. */
const STRUCT_CALLS = wordSet('HAL_GPIO_Init GPIO_Init LL_GPIO_Init');
const PIN_MEMBERS = ['Pin', 'GPIO_Pin'];

/** Libraries keep -1 or 255 for a pin that they have not been given. */
function isConnected({ value }: Possible): boolean {
  return value >= 0 && value !== 0xff;
}

/** A name for the pin, its bit or its mask is better than one for the whole test. */
export function sighting(
  port: string,
  mask: number,
  use: PinUse,
  names: readonly string[],
  spot: Sighting['spot'],
): Sighting {
  const around = spot.home.top.macrosOf?.(spot.node) ?? [];
  const own = names.filter((name) => !around.includes(name)).reverse();
  return { port, mask, use, names: [...own, ...around], spot };
}

/** Finds either the reads, or all other uses. Few programs need those for their names. */
export class Sightings {
  private readonly found: Sighting[] = [];
  private readonly sources = new Map<string, Source[]>();

  private constructor(
    private readonly evaluator: Evaluator,
    private readonly wantsReads: boolean,
  ) {}

  /** `readers` are known to read pins, however they spell it. */
  static of(evaluator: Evaluator, wantsReads: boolean, readers: ReadonlySet<Home>): Sighting[] {
    const sightings = new Sightings(evaluator, wantsReads);
    for (const routine of evaluator.outline.routines)
      if (readers.has(routine) || sightings.mayUsePins(routine)) sightings.lookAt(routine);
    for (const [port, sources] of sightings.sources)
      for (const { mask, names, spot } of picksFrom(evaluator, sources))
        sightings.found.push(sighting(port, mask, 'read', names, spot));
    return sightings.found;
  }

  private mayUsePins(routine: Routine): boolean {
    const { mentions, otherNames } = summaryOf(routine.routine.body!);
    for (const name of mentions.keys()) if (this.callNamed(name) || this.mayBeRegister(name, routine)) return true;
    for (const name of otherNames) if (this.isWanted(this.evaluator.vendor.roleOfMember(name))) return true;
    return false;
  }

  private isWanted(role: PortRegister['role'] | undefined): boolean {
    return this.wantsReads ? role === 'input' || role === 'pins' : role !== undefined;
  }

  private mayBeRegister(name: string, home: Home): boolean {
    const { vendor, outline } = this.evaluator;
    const role = vendor.registerNamed(name.endsWith('bits') ? name.slice(0, -'bits'.length) : name)?.role;
    return this.isWanted(role) || outline.variable(name, home)?.node.alias !== undefined;
  }

  private callNamed(name: string): PinCall | undefined {
    const call = this.evaluator.vendor.callNamed(name);
    if (!this.wantsReads && STRUCT_CALLS.has(name)) return { locate: inBlock, use: 'set-up' };
    return call && (call.use === 'read') === this.wantsReads ? call : undefined;
  }

  private lookAt(home: Routine): void {
    const { evaluator } = this;
    const { uses, calls, dereferences, parents } = indexOf(home);
    for (const [name, nodes] of calls) {
      const call = this.callNamed(name);
      const isVendors = (node: Of<'call'>): boolean =>
        node.callee.kind === 'name' &&
        calleesOf(evaluator.outline, { node, home }).every(({ owner }) => owner !== home.owner || owner === undefined);
      if (call) for (const node of nodes.filter(isVendors)) this.lookAtCall(call, { node, home });
    }
    const places: Expression[] = [...dereferences];
    for (const [name, nodes] of uses)
      if (this.mayBeRegister(name, home) || this.isWanted(evaluator.vendor.roleOfMember(name))) places.push(...nodes);
    for (const place of places) {
      const parent = parents.get(place);
      const node = parent?.kind === 'member' ? parent : place;
      const registers = evaluator.valuesOf(node, home).filter(({ register }) => this.isWanted(register?.role));
      for (const way of registers.length > 0 ? waysTo(evaluator, node, home) : [])
        for (const value of given(registers, way)) this.lookAtRegister(value, { node, home });
    }
  }

  private lookAtCall({ locate, use, first, end }: PinCall, spot: Spot<Of<'call'>>): void {
    const { evaluator } = this;
    const { node, home } = spot;
    const args = node.arguments.slice(first, end);
    if (args.length === 0 && locate.length > 1) return;
    const lists = args.map((argument) => evaluator.valuesOf(argument, home));
    if (STRUCT_CALLS.has(calleeOf(node)) && args.length === 2) lists[1] = this.pinsInStruct(spot);
    for (const values of combinations(lists.map((list) => list.filter(isConnected)))) {
      const pins = locate(
        evaluator.board,
        values.map(({ value }) => value),
      );
      const { names = [], choices = [] } = values.at(-1) ?? {};
      if (!pins?.mask) continue;
      if (isOnePin(pins.mask)) this.found.push(sighting(pins.port.name, pins.mask, use, names, spot));
      else if (use === 'read') this.addSource(pins, choices, spot, args.length === 2 ? args[1] : undefined);
    }
  }

  private pinsInStruct({ node, home }: Spot): readonly Possible[] {
    const stores = PIN_MEMBERS.flatMap((name) => indexOf(home).stores.get(name) ?? []);
    const store = stores.findLast(({ to }) => to <= node.from);
    return store?.kind === 'assign' ? partsOfMask(this.evaluator, store.value, home) : [];
  }

  private lookAtRegister({ register, names, choices }: Possible, spot: Spot): void {
    const { node, home } = spot;
    const { port, role, bit } = register!;
    const parent = indexOf(home).parents.get(node);
    const store = parent?.kind === 'assign' && parent.target === node ? parent : undefined;
    const isPointedAt = parent?.kind === 'unary' && parent.operator === '&';
    if (isPointedAt || this.wantsReads !== !store) return;
    // A one lets a pin go, or turns its pull-up on.
    const isRaised = store?.operator === '|=' || (store?.value.kind === 'integer' && store.value.value === 1n);
    const written = isRaised || role === 'direction' || role === 'tristate' ? 'set-up' : 'write';
    if (bit !== undefined) {
      this.found.push(sighting(port, 1 << bit, store ? written : 'read', names, spot));
    } else if (store) {
      for (const part of given(this.namedBitsIn(store.value, home), choices))
        if (isOnePin(part.value | 0))
          this.found.push(sighting(port, part.value | 0, written, part.names, { node: store, home }));
    } else {
      const whole = this.evaluator.board.pins.port(port);
      this.addSource({ port: whole, mask: register!.mask ?? whole.all }, choices, spot);
    }
  }

  /** Data that is written to a port names no pin, and would take following through the whole program. */
  private namedBitsIn(node: Expression, home: Home): readonly Possible[] {
    const { evaluator } = this;
    const isVariable = (name: string): boolean => {
      const global = evaluator.outline.variable(name, home)?.node;
      return isLocal(home, name) || (global !== undefined && !global.constant);
    };
    const isOneBit = (part: Expression): boolean =>
      part.kind === 'call'
        ? MASK_MAKERS.has(calleeOf(part))
        : part.kind === 'binary' && part.operator === '<<' && part.left.kind === 'integer';
    return termsOfMask(node)
      .filter(
        (part) => isOneBit(part) || (part.kind !== 'call' && ![...summaryOf(part).mentions.keys()].some(isVariable)),
      )
      .flatMap((part) => evaluator.valuesOf(part, home));
  }

  /** A call that is given a mask looks at each pin of it. */
  private addSource({ port, mask }: PinSet, choices: Possible['choices'], spot: Spot, maskNode?: Expression): void {
    const sources = this.sources.get(port.name) ?? [];
    this.sources.set(port.name, [...sources, { ...spot, held: { mask, shift: 0, choices } }]);
    for (const { value, names } of maskNode ? partsOfMask(this.evaluator, maskNode, spot.home) : [])
      if (isOnePin(value & mask)) this.found.push(sighting(port.name, value & mask, 'read', names, spot));
  }
}
