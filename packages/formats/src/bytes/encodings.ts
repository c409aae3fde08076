// The one place where bytes become text. Everything after it sees UTF-8.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import type { Findings } from '../findings.js';
import { requireFileSize } from '../limits.js';
import type { Source } from '../options.js';
import { ByteWriter } from './byte-writer.js';
import { encode, type Text } from './text.js';

const ASCII_PART = 1 << 14;
const CHUNK = 1 << 20;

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

/** Far quicker than a decoder, which would take a tenth of the time for a large market. */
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

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    const mend = 'Give a label such as utf-8, windows-1250, shift_jis or gbk.';
    throw new InputError('INVALID_OPTION', `There is no encoding ${quote(encoding)}.`, mend);
  }
}

/**
 * The bytes as UTF-8, or undefined if they are not valid in the encoding. They go in chunks, as one
 * string could not hold them all. That also keeps Node from decoding Windows-1252 as Latin-1.
 */
function toUtf8(bytes: Uint8Array, encoding: string): Uint8Array | undefined {
  const decoder = decoderFor(encoding);
  const out = decoder.encoding === 'utf-8' ? undefined : new ByteWriter(bytes.length + 1);
  if (!out && isAscii(bytes)) return bytes;
  try {
    for (let at = 0; at < bytes.length; at += CHUNK) {
      const part = decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true });
      out?.text(part);
    }
    decoder.decode();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
  return out?.view() ?? bytes;
}

/** UTF-16 starts with its mark, or with the zero half of a Latin letter. */
function unicodeFormOf([first, second]: Uint8Array): string {
  if (first === 0xff || (second === 0 && first > 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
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
  ...['<!DOCTYPE html', '<!doctype html', '<html', '<HTML', '<table'].map(
    (start): [number[], string, string] => [
      [...encode(start)],
      'The file is a web page, whatever its name says.',
      'Open it in a spreadsheet program, and save it as .xlsx.',
    ],
  ),
  [[...encode('%PDF-')], 'The file is a PDF.', 'Give the spreadsheet that it was printed from.'],
];

function refuseWrapped(bytes: Uint8Array, file: string): void {
  for (const [mark, problem, mend] of WRAPPERS)
    if (startsWith(bytes, ...mark)) throw new InputError('ENCODING', problem, mend, { file });
}

export function textOf(source: Source, findings?: Findings, stated?: string): Text {
  const file = source.name;
  const given = 'text' in source ? encode(source.text) : source.bytes;
  requireFileSize(given.length, file);
  refuseWrapped(given, file);
  // A mark says more than the option, which may be meant for another of the files.
  const [form, isMarked] = [unicodeFormOf(given), startsWith(given, 0xef, 0xbb, 0xbf)];
  const encoding = 'text' in source || isMarked || form !== 'utf-8' ? form : stated;
  let utf8 = toUtf8(given, encoding ?? form);
  const isLegacy = !utf8 && !encoding;
  if (isLegacy) utf8 = toUtf8(given, 'windows-1252');
  if (!utf8 || utf8.subarray(0, 1024).includes(0)) {
    const problem = utf8
      ? 'The file is binary, or text in UTF-32.'
      : `The file is not valid ${encoding}.`;
    const mend = advice`Save it as UTF-8 text or as .xlsx, or name its encoding with ${setting('encoding')}.`;
    throw new InputError('ENCODING', problem, mend, { file });
  }
  if (isLegacy) findings?.doubtEncoding(file);
  requireFileSize(utf8.length, file);
  let start = 0;
  while (startsWith(utf8.subarray(start), 0xef, 0xbb, 0xbf)) start += 3;
  // A plain view even of a Node Buffer, so that the scanners meet one type.
  return { file, bytes: new Uint8Array(utf8.buffer, utf8.byteOffset + start, utf8.length - start) };
}
