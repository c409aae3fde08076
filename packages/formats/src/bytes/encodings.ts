// The one place where encodings are told apart. Everything after it sees UTF-8.
import { InputError } from '@popmatch/graph-core';
import type { Findings } from '../findings.js';
import { requireFileSize } from '../limits.js';
import type { Source } from '../options.js';
import { encode, type Text } from './text.js';

const ASCII_PART = 1 << 14;
const CHUNK = 1 << 20;
/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

/** Whether the bytes are a zip archive, as .xlsx and .ods are. */
export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 3, 4);
/** Whether they are a compound file, as .xls is. */
const isCompound = (bytes: Uint8Array): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

export function isWorkbook(source: Source): source is Source & { bytes: Uint8Array } {
  return 'bytes' in source && (isZip(source.bytes) || isCompound(source.bytes));
}

/** The number of words is a multiple of 4. */
function joinedBits(words: Int32Array): number {
  let bits = 0;
  for (let at = 0; at < words.length; at += 4)
    bits |= words[at] | words[at + 1] | words[at + 2] | words[at + 3];
  return bits;
}

export function isAscii(bytes: Uint8Array): boolean {
  const { buffer, byteOffset, length } = bytes;
  // The aligned middle is read four words at a time, in parts so that the loop is compiled early.
  const head = Math.min(length, -byteOffset & 3);
  const tail = length - ((length - head) & 15);
  for (let at = head; at < tail; at += ASCII_PART) {
    const words = new Int32Array(buffer, byteOffset + at, Math.min(ASCII_PART, tail - at) / 4);
    if (joinedBits(words) & 0x80808080) return false;
  }
  return [...bytes.subarray(0, head), ...bytes.subarray(tail)].every((byte) => byte < 0x80);
}

function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

/** Passes on the text in parts, as one string could not hold it. False if it is not valid. */
function decodeAs(encoding: string, bytes: Uint8Array, take?: (part: string) => void): boolean {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (const chunk of chunksOf(bytes)) {
      const part = decoder.decode(chunk, { stream: true });
      take?.(part);
    }
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const zeros = [0, 0];
  const head = bytes.subarray(0, 1024);
  head.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function fromWindows1252(bytes: Uint8Array): Uint8Array {
  const decoder = new TextDecoder('windows-1252');
  const mend = (character: string): string => WINDOWS_1252[character.charCodeAt(0) - 0x80];
  return concatenate(
    Array.from(chunksOf(bytes), (chunk) =>
      encode(decoder.decode(chunk).replace(/[\x80-\x9f]/g, mend)),
    ),
  );
}

function notText(file: string, problem: string): InputError {
  return new InputError('ENCODING', problem, 'Save it as UTF-8 text, or as .xlsx.', { file });
}

function refuseBinary(bytes: Uint8Array, file: string): void {
  if (bytes.subarray(0, 1024).includes(0))
    throw notText(file, 'The file is binary, or text in UTF-32.');
}

/** By their first bytes: files that are often given in the place of what they hold. */
const WRAPPERS: readonly [mark: number[], problem: string, mend: string][] = [
  [[0x1f, 0x8b], 'The file is compressed with gzip.', 'Unpack it first, with gunzip.'],
  [
    [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0],
    'The file is compressed with xz.',
    'Unpack it first, with unxz.',
  ],
  [[0x28, 0xb5, 0x2f, 0xfd], 'The file is compressed with zstd.', 'Unpack it first, with unzstd.'],
  [[...encode('%PDF-')], 'The file is a PDF.', 'Give the spreadsheet that it was printed from.'],
];

function refuseWrapped(bytes: Uint8Array, file: string): void {
  for (const [mark, problem, mend] of WRAPPERS)
    if (startsWith(bytes, ...mark)) throw new InputError('ENCODING', problem, mend, { file });
}

function toUtf8(bytes: Uint8Array, file: string, findings?: Findings): Uint8Array {
  const order = utf16Order(bytes);
  if (order) {
    const parts: Uint8Array[] = [];
    if (decodeAs(order, bytes, (part) => parts.push(encode(part)))) return concatenate(parts);
    throw notText(file, 'The file is not valid UTF-16.');
  }
  if (isAscii(bytes) || decodeAs('utf-8', bytes)) return bytes;
  if (startsWith(bytes, 0xef, 0xbb, 0xbf))
    throw notText(file, 'The file mixes UTF-8 with another encoding.');
  refuseBinary(bytes, file);
  findings?.warn(
    `${file} is not UTF-8, so it was read as Windows-1252.`,
    'If names look wrong, save it as UTF-8.',
  );
  return fromWindows1252(bytes);
}

export function textOf(source: Source, findings?: Findings): Text {
  const file = source.name;
  const given = 'text' in source ? encode(source.text) : source.bytes;
  requireFileSize(given.length, file);
  refuseWrapped(given, file);
  const utf8 = toUtf8(given, file, findings);
  requireFileSize(utf8.length, file);
  refuseBinary(utf8, file);
  let start = 0;
  while (startsWith(utf8.subarray(start), 0xef, 0xbb, 0xbf)) start += 3;
  // A plain view even of a Node Buffer, so that the scanners meet one type.
  return { file, bytes: new Uint8Array(utf8.buffer, utf8.byteOffset + start, utf8.length - start) };
}
