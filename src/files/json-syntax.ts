import type { ParseErrorCode } from 'jsonc-parser';
import { printParseErrorCode } from './jsonc.ts';

const QUOTES = 'put names and text in straight double quotes';
const BRACKETS = 'check for a missing comma or bracket, or a file that was cut short';
const EXPLANATIONS: Record<string, [message: string, hint: string]> = {
  InvalidSymbol: ['this is not a JSON value', QUOTES],
  InvalidNumberFormat: ['this is not a JSON number', QUOTES],
  UnexpectedEndOfNumber: ['this is not a JSON number', QUOTES],
  PropertyNameExpected: ['a key is expected', QUOTES],
  ValueExpected: ['a value is expected', BRACKETS],
  ColonExpected: ['a colon is expected', 'write each pair as "key": value'],
  CommaExpected: ['a comma is expected', 'add the comma; a number with leading zeros needs quotes'],
  CloseBraceExpected: ['a closing } is expected', BRACKETS],
  CloseBracketExpected: ['a closing ] is expected', BRACKETS],
  EndOfFileExpected: ['there is more after the value has ended', BRACKETS],
  UnexpectedEndOfComment: ['a comment is never closed', 'end it with */'],
  UnexpectedEndOfString: ['a text has no closing quote', 'close it, and write a line break inside it as \\n'],
  InvalidUnicode: ['a \\u escape needs four hex digits', 'write a backslash as \\\\'],
  InvalidEscapeCharacter: ['a backslash starts an unknown escape', 'write a backslash as \\\\'],
  InvalidCharacter: ['a text holds a raw tab or control character', 'write a tab as \\t'],
};

export function describeSyntaxError(code?: ParseErrorCode): [message: string, hint: string] {
  const [message, hint] = EXPLANATIONS[code ? printParseErrorCode(code) : 'ValueExpected'] ?? ['bad syntax', BRACKETS];
  return [`the JSON is not valid: ${message}`, hint];
}
