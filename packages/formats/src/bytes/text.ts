import { type Advice, InputError, type Place } from '@popmatch/graph-core';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { DOT, isDigit, LINE_FEED, MINUS, RETURN, ZERO } from './ascii.js';

/** A file or a sheet as valid UTF-8 without a byte-order mark. */
export interface Text {
  readonly file: string;
  readonly sheet?: string;
  readonly bytes: Uint8Array;
  /** A table knows where the row at a position stands, or its cell in a column from 1. */
  readonly locate?: (position: number, column?: number) => Place;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** The same bytes, for taking four at a time. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > FILE_LIMITS.textBytes) {
    throw tooLarge(
      'A cell, line or string has',
      FILE_LIMITS.textBytes,
      'bytes',
      'Look for a quote that is not closed.',
    );
  }
  // A call into the decoder costs more than joining a few characters, which stay one flat string.
  if (end - start > 12) return decoder.decode(bytes.subarray(start, end));
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A number such as `-12.5` of up to 15 digits, for which one division is exact; otherwise NaN. */
export function shortDecimal(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > 15) return NaN;
  let digits = 0;
  let point = end - 1;
  for (let at = first; at < end; at++) {
    if (isDigit(bytes[at])) digits = 10 * digits + bytes[at] - ZERO;
    else if (bytes[at] === DOT && point === end - 1 && at > first && at < point) point = at;
    else return NaN;
  }
  return (first > start ? -digits : digits) / POWERS_OF_TEN[end - 1 - point];
}

export function placeOfFile({ file, sheet }: Text): Place {
  return sheet === undefined ? { file } : { file, sheet };
}

/** By file: the position and line of the last count, so that places in file order cost one pass. */
const counted = new WeakMap<Uint8Array, [number, number]>();

const endsLine = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED);

/** Scanners keep only byte positions; lines are counted here, when a message needs one. */
export function lineAt({ bytes }: Text, position: number): number {
  let [at, line] = counted.get(bytes) ?? [0, 1];
  for (; at < position; at++) if (endsLine(bytes, at)) line++;
  while (at > position) if (endsLine(bytes, --at)) line--;
  counted.set(bytes, [position, line]);
  return line;
}

export function placeAt(text: Text, position: number, column?: number): Place {
  return text.locate?.(position, column) ?? { ...placeOfFile(text), line: lineAt(text, position) };
}

export function syntaxError(
  text: Text,
  position: number,
  problem: string,
  mend: string | Advice,
): InputError {
  const { bytes } = text;
  let column = 1;
  for (let at = position - 1; at >= 0 && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at--) {
    if (bytes[at] >> 6 !== 2) column++;
  }
  return new InputError('SYNTAX', problem, mend, { ...placeAt(text, position), column });
}

/** Calls `take` with the start and the end of each line, the empty ones too. */
export function linesOf({ bytes }: Text, take: (start: number, end: number) => void): void {
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    take(start, end);
    if (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED) end++;
  }
}
