import { wordSet } from '../../text/words';

export const TYPE_WORDS = wordSet('void char short int long float double signed unsigned');
export const RECORD_WORDS = wordSet('struct union enum class');
export const STATEMENT_WORDS = wordSet('if else while do for switch case default break continue return goto');

/** A C file may use these as names. */
export const CPP_WORDS = wordSet(`class new delete operator template typename namespace using virtual explicit friend
  mutable constexpr public private protected try catch throw decltype noexcept`);

const SPECIFIERS = wordSet(`const volatile static extern typedef inline register auto constexpr virtual explicit friend
  mutable typename`);

/** Says something of a declaration other than its type. */
export function isSpecifier(word: string): boolean {
  return SPECIFIERS.has(word);
}

const TYPE_LIKE =
  /_t$|TypeDef$|^(?:[uU]?int\d+|U?INT\d+[US]?|v?[usUS](?:8|16|32|64)|u_?(?:char|int|short|long)|U(?:CHAR|INT|SHORT|LONG)|bool|BOOL|boolean|BOOLEAN|byte|BYTE|word|D?WORD|String|PGM_P|float32)$/;

/** For names from vendor headers, which are never present. */
export function looksLikeType(name: string): boolean {
  return TYPE_LIKE.test(name);
}
