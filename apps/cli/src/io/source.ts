import {
  type BigIntStats,
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  read,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { promisify } from 'node:util';
import type { Source } from '@popmatch/formats';
import { requireFileSize } from '@popmatch/formats/internal';
import { InputError } from '@popmatch/graph-core';
import { fileError } from './file-error.js';

const STANDARD_INPUT = 'standard input';
const loaded = new Set<string>();
let hasReadStandardInput = false;

/** The same for every path and link that leads to one file. */
export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

export const wasLoaded = (stats: BigIntStats): boolean => loaded.has(identityOf(stats));

/** A pipe has no size to look at first, so it is refused as soon as it passes the limit. */
async function drain(stream: AsyncIterable<Buffer>, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    requireFileSize((size += chunk.length), name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Most of a read is the first touch of new memory, so from this size on a second thread takes half. */
const TWO_THREADS = 1 << 20;

async function readInHalves(path: string, size: number): Promise<Uint8Array> {
  const bytes = Buffer.allocUnsafeSlow(size);
  const half = size >>> 1;
  const file = openSync(path, 'r');
  const second = promisify(read)(file, bytes, half, size - half, half);
  try {
    const count = readSync(file, bytes, 0, half, 0) + (await second).bytesRead;
    return count === size ? bytes : readFileSync(path);
  } finally {
    await second.catch(() => undefined);
    closeSync(file);
  }
}

/** Reads a file, or standard input for `-`, and protects it from being overwritten in this run. */
export async function loadSource(path: string): Promise<Source> {
  const isStandard = path === '-';
  const name = isStandard ? STANDARD_INPUT : path;
  if (isStandard && hasReadStandardInput) {
    throw new InputError(
      'INVALID_OPTION',
      'Standard input can be read only once.',
      'Give - for one input, and files for the rest.',
    );
  }
  hasReadStandardInput ||= isStandard;
  try {
    const stats = isStandard ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    if (!stats.isFile())
      return {
        name,
        bytes: await drain(isStandard ? process.stdin : createReadStream(path), name),
      };
    loaded.add(identityOf(stats));
    requireFileSize(Number(stats.size), name);
    return {
      name,
      bytes:
        isStandard || stats.size < TWO_THREADS
          ? readFileSync(isStandard ? 0 : path)
          : await readInHalves(path, Number(stats.size)),
    };
  } catch (error) {
    throw fileError(error, name);
  }
}
