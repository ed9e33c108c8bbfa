/** Finds the call that names a byte, which is where a hover or a diagnostic belongs. */
import { isArithmetic, isText } from '../../c/types/types';
import type { Cause, Sender, Site } from '../../rig/cause';
import { causeOfByte, type Literal } from './literals';
import type { Machine } from './machine';
import type { Activation, Origin } from './origin';
import { textArgument } from './texts';

/** A call in progress, and which of its arguments (a bit each) lead to the byte. */
export interface Carrier {
  activation: Activation;
  through: number;
}

/** The innermost call that began before pin write number `since` and has such an argument. */
export function findCarrier(
  from: Activation | undefined,
  since: number,
  matches: (value: number) => boolean,
): Carrier | undefined {
  for (let activation = from; activation?.parent; activation = activation.parent) {
    if (activation.enteredAt >= since) continue;
    const { args, call } = activation;
    let through = 0;
    for (let index = 0; index < call.args.length; index++) {
      if (isArithmetic(call.args[index].type) && matches(args[index] & 0xff)) through |= 1 << index;
    }
    if (through !== 0) return { activation, through };
  }
  return undefined;
}

/** For a driver that walks a string without a function for each byte. */
export function findTextCarrier(from: Activation | undefined): Carrier | undefined {
  for (let activation = from; activation?.parent; activation = activation.parent) {
    const index = activation.call.args.findIndex(({ type }) => isText(type));
    if (index >= 0) return { activation, through: 1 << index };
  }
  return undefined;
}

/** Goes outward for as long as the caller only passes on what it was given. */
function namer(carrier: Carrier): Carrier {
  let { activation, through } = carrier;
  for (;;) {
    const parameters = activation.call.args.reduce(
      (all, argument, index) => (through & (1 << index) ? all | argument.parameters : all),
      0,
    );
    if (parameters === 0 || !activation.parent?.parent) return { activation, through };
    [activation, through] = [activation.parent, parameters];
  }
}

/** The causes of a text argument's bytes. Reports a glyph 0 that cuts it short. */
export function textCauses(m: Machine, call: Origin, site: Site, index: number, value: number, text: string): Cause[] {
  const { literals, display } = m;
  const { type, literal: written } = call.args[index];
  const own: Literal | undefined =
    written?.kind === 'character' || written?.kind === 'string'
      ? { bytes: written.bytes, top: call.placement.top }
      : undefined;
  const isInMemory = isText(type) && type.kind !== 'string';
  const whole = own?.bytes.length === text.length ? own : undefined;
  const literal = isInMemory ? literals.at(value, text) : whole;
  const rest = literal?.bytes.slice(text.length) ?? [];
  const hasGlyph = display.state.cgram.subarray(0, 8).some((row) => row !== 0);
  const goesOn = rest.some((byte) => byte.value !== 0);
  const isMeant =
    site.sender === 'library'
      ? hasGlyph || (goesOn && own !== undefined)
      : hasGlyph && goesOn && call.args.length === 1;
  if (rest.length > 0 && isMeant)
    display.recorder.report({ kind: 'nul-in-string', cause: causeOfByte(site, literal!, rest[0]) });
  return literals.causes(site, text, literal);
}

export class Attribution {
  /** The functions through which text has reached the display. */
  readonly textFunctions = new Set<string>();
  private walked: { activation: Activation; text: string; causes: Cause[]; next: number } | undefined;

  constructor(private readonly m: Machine) {}

  /** `byte` is given for whole data bytes, whose character can then be found. */
  causeOf(carrier: Carrier, sender: Sender, byte?: number): Cause {
    const { activation, through } = namer(carrier);
    const { call, args } = activation;
    const site = call.site(sender);
    if (byte === undefined) return { site };
    if (this.walked?.activation !== activation) {
      this.textFunctions.add(call.name).add(carrier.activation.call.name);
      const index = call.args.findIndex(
        ({ type, literal }, at) => through & (1 << at) && (isText(type) || literal?.kind === 'character'),
      );
      const text = index < 0 ? '' : this.textOf(activation, index);
      this.walked = {
        activation,
        text,
        causes: index < 0 ? [] : textCauses(this.m, call, site, index, args[index], text),
        next: 0,
      };
    }
    const { walked } = this;
    const at = walked.text.indexOf(String.fromCharCode(byte), walked.next);
    if (at < 0) return { site, character: this.m.literals.characterAt(activation.byteAt, byte) };
    walked.next = at + 1;
    return walked.causes[at];
  }

  private textOf({ call, args }: Activation, index: number): string {
    if (isText(call.args[index].type)) return textArgument(this.m, call, args, index);
    return String.fromCharCode(args[index] & 0xff);
  }
}
