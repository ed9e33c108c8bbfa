const LEXEME = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\r\n]|\\.)*"?|'(?:[^'\\\r\n]|\\.)*'?/g;

/** The comments, strings and character literals of C or of a script. An unclosed literal ends with its line. */
export function* commentsAndLiterals(text: string): Generator<{ start: number; text: string }> {
  for (const { 0: found, index } of text.matchAll(LEXEME)) yield { start: index, text: found };
}
