import { InputError, LIMITS } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { byteSet, COMMA, END, HASH, LINE_FEED, RETURN, SPACE } from '../bytes/ascii.js';
import { decode, placeAt, shortDecimal, syntaxError, type Text, viewOf } from '../bytes/text.js';
import { KEY_BYTES } from '../names/name-key.js';
import type { NameTable } from '../names/name-table.js';
import type { SymbolList } from '../names/symbol-list.js';

const ENDS_WORD = byteSet(',;:()@#').fill(1, 0, SPACE + 1);

const TOP_BITS = 0x80808080 | 0;

/**
 * Of four bytes, a mask of those before the first that may end a word: one below `-`, or from `:` to `@`.
 * Adding 0x80 - c to a byte of seven bits sets its top bit just if the byte is at least c.
 */
function beforePunctuation(word: number): number {
  const low = word & ~TOP_BITS;
  const fromDash = (low + 0x53535353) | 0;
  const fromColon = (low + 0x46464646) | 0;
  const fromLetters = (low + 0x3f3f3f3f) | 0;
  const stops = (~fromDash | (fromColon & ~fromLetters)) & ~word & TOP_BITS;
  return (((stops & ~(stops - 1)) >>> 7) - 1) | 0;
}

/** Words and punctuation, with `#` comments, as other tools' formats have them. */
export class WordScanner {
  at = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    readonly text: Text,
    /** Whether the end of a line is a token, given as LINE_FEED. */
    private readonly hasLines: boolean,
  ) {
    this.bytes = text.bytes;
    this.view = viewOf(text.bytes);
  }

  /** The first byte of the next token. */
  peek(): number {
    const { bytes } = this;
    let isComment = false;
    for (let { at } = this; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE) {
        isComment ||= byte === HASH;
        if (isComment) continue;
        this.at = at;
        return byte;
      }
      if (byte !== LINE_FEED && byte !== RETURN) continue;
      isComment = false;
      if (!this.hasLines) continue;
      this.at = at;
      return LINE_FEED;
    }
    this.at = bytes.length;
    return END;
  }

  /** Passes over `byte` if it comes next. */
  skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  take(byte: number, expected: string): void {
    if (!this.skip(byte)) throw this.unexpected(expected);
  }

  unexpected(expected: string): InputError {
    const byte = this.peek();
    const ahead = decode(this.bytes, this.at, Math.min(this.at + 20, this.bytes.length)).split(
      /\s/,
    )[0];
    const found =
      byte === END || byte === LINE_FEED
        ? `the end of the ${byte === END ? 'file' : 'line'}`
        : quote(ahead);
    return syntaxError(this.text, this.at, `Found ${found}.`, `Write ${expected} here.`);
  }

  name(names: NameTable): number {
    const start = this.skipWord('a name');
    return names.intern(this.bytes, start, this.at);
  }

  /** The same, without the cache miss of a look-up if the name is that of the symbol `guess`. */
  likelyName(names: NameTable, guess: number): number {
    const start = this.skipWord('a name');
    if (guess < names.count && names.spells(guess, this.bytes, start, this.at)) return guess;
    return names.intern(this.bytes, start, this.at);
  }

  /** Adds a name to a list, with those that follow it after a comma and at most one space. */
  names(list: SymbolList): void {
    this.peek();
    const start = this.at;
    this.namesInRun(list);
    if (this.at === start) throw this.unexpected('a name');
  }

  word(expected: string): string {
    const start = this.skipWord(expected);
    return decode(this.bytes, start, this.at);
  }

  wholeNumber(expected: string): number {
    const start = this.skipWord(expected);
    const value = shortDecimal(this.bytes, start, this.at);
    if (Number.isInteger(value) && value >= 0) return value;
    this.at = start;
    throw this.unexpected(`${expected}, as a whole number,`);
  }

  capacity(): number {
    const seats = this.wholeNumber('a capacity');
    if (seats <= LIMITS.capacity) return seats;
    const mend = `Write a whole number from 0 to ${LIMITS.capacity}.`;
    throw new InputError(
      'INVALID_CAPACITY',
      `The capacity ${seats} is too large.`,
      mend,
      placeAt(this.text, this.at),
    );
  }

  /**
   * It takes a short name's bytes all at once, which is twice as fast as taking them in turn. Nothing
   * follows the loop, as V8 compiles it during one long line and would stumble on code that has not run.
   */
  private namesInRun(list: SymbolList): void {
    const { bytes, view } = this;
    for (let start = this.at; start < bytes.length;) {
      const hasRoom = start < bytes.length - KEY_BYTES;
      const first = hasRoom ? view.getInt32(start, true) : 0;
      const second = hasRoom ? view.getInt32(start + 4, true) : 0;
      const inFirst = beforePunctuation(first);
      const inSecond = beforePunctuation(second) & (inFirst >> 31);
      const plainEnd = start + KEY_BYTES - ((Math.clz32(inFirst) + Math.clz32(inSecond)) >> 3);
      const end = this.endOfWord(plainEnd);
      if (end === start) break;
      this.at = end;
      if (end === plainEnd) list.pushKey(first | ~inFirst, second | ~inSecond);
      else list.pushSpelling(bytes, start, end);
      if (bytes[end] !== COMMA) break;
      start = bytes[end + 1] === SPACE ? end + 2 : end + 1;
    }
  }

  private endOfWord(from: number): number {
    const { bytes } = this;
    let end = from;
    while (end < bytes.length && ENDS_WORD[bytes[end]] === 0) end++;
    return end;
  }

  /** Passes over a word, and returns where it starts. */
  private skipWord(expected: string): number {
    this.peek();
    const start = this.at;
    const end = this.endOfWord(start);
    if (end === start) throw this.unexpected(expected);
    this.at = end;
    return start;
  }
}
