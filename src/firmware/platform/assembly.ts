/** Inline assembly is not run. Gives its cycles if it only idles, and else whether it may drive pins. */
export function assemblyCycles(text: string): number | 'pins' | 'unknown' {
  const code = text.replace(/\\[nt]/g, ' ').replace(/^\s*#?_*asm_*|_*(volatile|endasm)_*/gi, '');
  const words: string[] = code.toLowerCase().match(/[a-z_]\w*/g) ?? [];
  const idle = /^(nop|sei|cli|wdr|clrwdt|cpsi[de]|i|memory|rjmp|f|dsb|isb)$/;
  if (words.every((word) => idle.test(word))) return 2 * words.length;
  return /\b(out|sbi|cbi|setb|bsf|bcf)\b/i.test(code) ? 'pins' : 'unknown';
}
