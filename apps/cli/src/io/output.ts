import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '@popmatch/graph-core';
import { codeOf, fileError } from './file-error.js';
import { identityOf, wasLoaded } from './source.js';
import { standard } from './streams.js';

type Chunk = string | Uint8Array;
type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;
export type Content = Chunk | Chunks;

const statOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

function isSameFile(stats: BigIntStats, input: string): boolean {
  try {
    return identityOf(statSync(input, { bigint: true })) === identityOf(stats);
  } catch {
    // An input that cannot be reached is reported when it is read.
    return false;
  }
}

/** Where a path leads through all links, though the file at its end may not exist yet. */
function targetOf(path: string): string {
  const real = join(realpathSync(dirname(path)), basename(path));
  const isLink = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(dirname(real), readlinkSync(real))) : real;
}

/** The same for all names of one file. The path must have passed `checkOutputPath`. */
export function destinationOf(path: string): string {
  const stats = statOf(path);
  return stats ? identityOf(stats) : targetOf(path);
}

/** Refuses a path that cannot be written or that leads to an input. Call it before long work. */
export function checkOutputPath(path: string, inputs: readonly (string | undefined)[] = []): void {
  try {
    const stats = statOf(path);
    if (stats?.isDirectory())
      throw new InputError('FILE', 'This is a folder.', 'Name a file.', { file: path });
    if (
      stats?.isFile() &&
      (wasLoaded(stats) || inputs.some((input) => input && isSameFile(stats, input)))
    ) {
      throw new InputError(
        'FILE',
        'This file is an input, and inputs are never overwritten.',
        'Give the output another name.',
        { file: path },
      );
    }
    accessSync(stats ? path : dirname(targetOf(path)), constants.W_OK);
  } catch (error) {
    throw fileError(error, path);
  }
}

async function writeChunks(
  path: string,
  flags: string,
  chunks: Chunks,
  mode?: number,
): Promise<void> {
  const file = openSync(path, flags);
  try {
    if (mode !== undefined) fchmodSync(file, mode);
    for await (const chunk of chunks) {
      writeFileSync(file, chunk);
      // A signal is heard only while the event loop runs.
      await setImmediate();
    }
  } finally {
    closeSync(file);
  }
}

/** Until the returned function is called, a signal that ends the process removes the draft first. */
function removeOnSignal(draft: string): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const release = (): void => signals.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    // Another listener means that the work stops by itself, and writes what it has.
    if (process.listenerCount(signal) > 1) return;
    rmSync(draft, { force: true });
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of signals) process.prependListener(signal, end);
  return release;
}

/** Writes beside the target and renames, so that the target is always the old file or the new. */
async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const stats = statOf(path);
  if (stats && !stats.isFile()) return writeChunks(path, 'w', chunks);
  const target = targetOf(path);
  const draft = join(dirname(target), `.popmatch-${process.pid}-${Date.now()}.tmp`);
  const release = removeOnSignal(draft);
  try {
    await writeChunks(draft, 'wx', chunks, stats && Number(stats.mode) & 0o777);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  } finally {
    release();
  }
}

async function writeStandardOutput(chunks: Chunks): Promise<void> {
  const stdout = standard('stdout');
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) =>
      stdout.write(chunk, (error) => (error ? reject(error) : resolve())),
    );
    // A signal is heard only while the event loop runs.
    await setImmediate();
  }
}

/** Writes to a file, or to standard output without a path. A reader that has left is no error. */
export async function writeOutput(path: string | undefined, content: Content): Promise<void> {
  const chunks = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  try {
    if (path === undefined) return await writeStandardOutput(chunks);
    checkOutputPath(path);
    await writeAtomically(path, chunks);
  } catch (error) {
    if (codeOf(error) !== 'EPIPE') throw fileError(error, path ?? 'standard output');
  }
}
