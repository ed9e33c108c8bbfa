import type { Token } from '../token';
import { LINE_START, spell, standIn } from '../token';
import { lexText } from './lexer';

/** The code that a CCS or CodeVision directive stands for, in the spelling that the dialect rules read. */
export function codeOfDirective(tokens: Token[], expand: (tokens: Token[]) => Token[]): Token[] {
  const [first, name] = tokens;
  const word = first.text.toLowerCase();
  const made = (text: string): Token[] => lexText(text).map((token) => standIn(token.kind, token.text, first));
  if (word === 'asm') return [standIn('name', 'asm', first), ...tokens.slice(1), ...made(';')];
  if (word.startsWith('int_')) return [standIn('interrupt', first.text, first)];
  if (!['bit', 'byte', 'word'].includes(word) || name?.kind !== 'name' || tokens[2]?.text !== '=') return [];
  const target = spell(expand(tokens.slice(3)))
    .replace(/getenv\s*\(\s*"(?:sfr|bit):(\w+)"\s*\)/i, '$1')
    .replace(/\s*\.\s*(\d+)\s*;?$/, ' ^ $1');
  const code = [...made(word === 'bit' ? 'sbit' : 'sfr'), ...expand([name]), ...made(`= ${target};`)];
  code[0].flags |= LINE_START;
  return code;
}
