/** Numbers as the C library and Arduino's core write them. */

/** No display is this wide; it keeps a wild width from eating memory. */
export const WIDEST = 1024;

/** Like `toFixed`, but a tie goes to the even digit where `halfEven` says so, as in newlib and glibc. */
export function fixed(value: number, decimals: number, halfEven = false): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  const places = Math.max(0, Math.min(decimals, 60));
  if (Math.abs(value) >= 1e21) return `${BigInt(value)}${places > 0 ? '.' : ''}${'0'.repeat(places)}`;
  const longer = value.toFixed(places + 30);
  const kept = longer.slice(0, places === 0 ? -31 : -30);
  return halfEven && /50{29}$/.test(longer) && /[02468]$/.test(kept) ? kept : value.toFixed(places);
}

/** `dtostrf`: a negative width aligns left. */
export function padded(text: string, width: number): string {
  return width < 0 ? text.padEnd(Math.min(-width, WIDEST)) : text.padStart(Math.min(width, WIDEST));
}

/** `itoa`: only base 10 has a sign. */
export function inBase(value: number, base: number, size: number): string {
  if (!(base >= 2 && base <= 36)) return '';
  const whole = BigInt(Math.trunc(value) || 0);
  return (base === 10 ? whole : BigInt.asUintN(size * 8, whole)).toString(base);
}

/** `Print::print(double)`, which rounds and takes digits in the target's own precision. */
export function arduinoFloat(value: number, decimals: number, round: (value: number) => number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return 'inf';
  if (Math.abs(value) > 4294967040) return 'ovf';
  const places = decimals & 0xff;
  let half = 0.5;
  for (let place = 0; place < places; place++) half = round(half / 10);
  const rounded = round(Math.abs(value) + half);
  let text = `${value < 0 ? '-' : ''}${Math.trunc(rounded)}${places > 0 ? '.' : ''}`;
  let rest = round(rounded - Math.trunc(rounded));
  for (let place = 0; place < places; place++) {
    rest = round(rest * 10);
    text += Math.trunc(rest);
    rest = round(rest - Math.trunc(rest));
  }
  return text;
}
