// Strict JSON (RFC 8259), pulled token by token from bytes. Unlike JSON.parse it shows keys in
// file order and with their repeats, has no limit on a document's length, and makes no string
// for a name.
import type { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import {
  BACKSLASH,
  byteSet,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  END,
  isDigit,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  ZERO,
} from '../bytes/ascii.js';
import { decode, placeAt, shortDecimal, syntaxError, type Text } from '../bytes/text.js';
import type { Draft } from '../draft.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import type { NameTable } from '../names/name-table.js';

const WHITESPACE = byteSet(' \t\n\r');
const IN_NUMBER = byteSet('0123456789+-.eE');
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const LITERALS = [true, false, null];

export class JsonScanner {
  at = 0;
  private readonly bytes: Uint8Array;
  private hasEscape = false;

  constructor(readonly text: Text) {
    this.bytes = text.bytes;
  }

  /** The first byte of the next token. */
  peek(): number {
    const { bytes } = this;
    for (let { at } = this; at < bytes.length; at++) {
      if (bytes[at] > SPACE || !WHITESPACE[bytes[at]]) return bytes[(this.at = at)];
    }
    this.at = bytes.length;
    return END;
  }

  unexpected(expected: string): InputError {
    const isEnd = this.peek() === END;
    const ahead = decode(this.bytes, this.at, Math.min(this.at + 20, this.bytes.length));
    const found = isEnd ? 'the end of the file' : quote(ahead.split(/[\r\n]/)[0]);
    return syntaxError(this.text, this.at, `Found ${found}.`, `JSON needs ${expected} here.`);
  }

  take(byte: number, expected: string): void {
    if (this.peek() !== byte) throw this.unexpected(expected);
    this.at++;
  }

  /** Enters an array or an object, and says whether it has a first item. */
  open(bracket: number, expected: string): boolean {
    this.take(bracket, expected);
    // In ASCII each closing bracket stands two after its opening one.
    if (this.peek() !== bracket + 2) return true;
    this.at++;
    return false;
  }

  /** After an item: whether another follows. If not, leaves the array or object. */
  more(closing: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== closing)
      throw this.unexpected(`a comma or ${String.fromCharCode(closing)}`);
    this.at++;
    return byte === COMMA;
  }

  /** Calls `read` at the value of each field of an object, and refuses a key that comes twice. */
  fields(expected: string, read: (key: string, position: number) => void): void {
    const seen = new Set<string>();
    for (let has = this.open(OPEN_BRACE, expected); has; has = this.more(CLOSE_BRACE)) {
      this.peek();
      const position = this.at;
      const key = this.string();
      if (seen.has(key))
        throw syntaxError(
          this.text,
          position,
          `The key ${quote(key)} comes twice.`,
          'Keep one of them.',
        );
      seen.add(key);
      this.take(COLON, 'a colon');
      read(key, position);
    }
  }

  string(): string {
    const start = this.skipString();
    return this.hasEscape ? this.unescape(start) : decode(this.bytes, start, this.at - 1);
  }

  /** The symbol of a string, or of a number's decimal spelling. */
  name(names: NameTable): number {
    const byte = this.peek();
    if (byte === QUOTE) {
      const start = this.skipString();
      return this.hasEscape
        ? names.internText(this.unescape(start))
        : names.intern(this.bytes, start, this.at - 1);
    }
    const start = this.at;
    const value = this.number('a name');
    let end = start;
    while (end < this.at && isDigit(this.bytes[end])) end++;
    return end === this.at ? names.intern(this.bytes, start, end) : names.internText(String(value));
  }

  /** Adds the next name to the draft's open list. */
  choice(draft: Draft): void {
    if (this.bytes[this.at] !== QUOTE) return draft.add(this.name(draft.names), false);
    const start = this.skipString();
    if (this.hasEscape) draft.add(draft.names.internText(this.unescape(start)), false);
    else draft.choices.pushSpelling(this.bytes, start, this.at - 1);
  }

  number(expected: string): number {
    const { bytes } = this;
    this.peek();
    const start = this.at;
    let end = start;
    while (end < bytes.length && IN_NUMBER[bytes[end]]) end++;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value =
      bytes[first] === ZERO && isDigit(bytes[first + 1]) ? NaN : shortDecimal(bytes, start, end);
    if (Number.isNaN(value)) {
      const spelling = decode(bytes, start, end);
      value = NUMBER.test(spelling) ? Number(spelling) : NaN;
      if (!Number.isFinite(value))
        throw this.unexpected(end > start ? 'a finite number' : expected);
    }
    this.at = end;
    return value;
  }

  /** Any value. `objectOf` makes each object from its fields. */
  value(objectOf: (fields: [string, unknown][]) => unknown, depth = 1): unknown {
    const byte = this.peek();
    if (byte === QUOTE) return this.string();
    if (byte !== OPEN_BRACE && byte !== OPEN_BRACKET) return this.scalar();
    if (depth > FILE_LIMITS.jsonDepth) {
      throw tooLarge(
        'The JSON nests',
        FILE_LIMITS.jsonDepth,
        'levels',
        'Check its brackets.',
        placeAt(this.text, this.at),
      );
    }
    if (byte === OPEN_BRACE) {
      const fields: [string, unknown][] = [];
      this.fields('an object', (key) => fields.push([key, this.value(objectOf, depth + 1)]));
      return objectOf(fields);
    }
    const items: unknown[] = [];
    for (let has = this.open(byte, 'an array'); has; has = this.more(CLOSE_BRACKET)) {
      items.push(this.value(objectOf, depth + 1));
    }
    return items;
  }

  /** Passes over `word` if it comes next. */
  skip(word: string): boolean {
    this.peek();
    for (let at = 0; at < word.length; at++)
      if (this.bytes[this.at + at] !== word.charCodeAt(at)) return false;
    this.at += word.length;
    return true;
  }

  end(): void {
    if (this.peek() !== END) throw this.unexpected('the end of the file');
  }

  private scalar(): unknown {
    const literal =
      this.peek() > OPEN_BRACKET ? LITERALS.find((word) => this.skip(String(word))) : undefined;
    return literal === undefined ? this.number('a value') : literal;
  }

  /** Passes over a string, and returns where its content starts. */
  private skipString(): number {
    this.take(QUOTE, 'a name in double quotes');
    const { bytes, at: start } = this;
    this.hasEscape = false;
    for (let at = start; at < bytes.length && bytes[at] >= SPACE; at++) {
      if (bytes[at] === QUOTE) {
        this.at = at + 1;
        return start;
      }
      if (bytes[at] !== BACKSLASH) continue;
      this.hasEscape = true;
      at++;
    }
    const mend = 'Close it on its line, and write control characters as escapes.';
    throw syntaxError(this.text, start - 1, 'A string is not closed.', mend);
  }

  private unescape(start: number): string {
    const literal = decode(this.bytes, start - 1, this.at);
    try {
      return JSON.parse(literal) as string;
    } catch {
      throw syntaxError(
        this.text,
        start - 1,
        'A string has an escape that JSON lacks.',
        'Write a backslash as \\\\.',
      );
    }
  }
}
