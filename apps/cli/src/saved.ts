// Matching files. One that an earlier run wrote also says how that run read its input.
import type { Source } from '@popmatch/formats';
import { readJson } from '@popmatch/formats/internal';
import { located } from '@popmatch/graph-core/internal/messages';
import type { ReadingOptions } from 'popmatch';
import { readingOf } from 'popmatch/internal';

/** Adds the file's name to an error about its content. */
export function inFile<Value>({ name }: Source, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw located(error, { file: name });
  }
}

/** The options that a saved result was made with, so that the flags need not be repeated. */
export function readingOfMatching(source: Source): ReadingOptions {
  const { buffer, byteOffset, byteLength } = 'bytes' in source ? source.bytes : new Uint8Array();
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  // A large file is parsed whole only if it has something to say.
  const fields = [
    'ties',
    'voters',
    'unlistedLast',
    'pins',
    'exclusions',
    'withdrawn',
    'eventOptions',
  ];
  if (!fields.some((field) => bytes.includes(`"${field}":`))) return {};
  return inFile(source, () => readingOf(readJson(source)));
}
