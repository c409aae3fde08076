// Standard output and error. Node's streams take about 10 ms to load, which is much of a small run.
// So a file or a pipe is written directly, and a stream serves only a terminal or a pipe that is full.
import { fstatSync, writeSync } from 'node:fs';
import { codeOf } from './file-error.js';

type Name = 'stdout' | 'stderr';

/** A failed write also reaches its callback, where a caller that cares handles it. */
function ignore(): void {}

/** A reader may leave at any time, as `head` does, so a failed write is no crash. */
class Standard {
  /** Once it is in use, everything goes through it, which keeps the order. */
  private stream: NodeJS.WriteStream | undefined;
  private isDevice: boolean | undefined;

  constructor(
    private readonly name: Name,
    private readonly descriptor: number,
  ) {}

  get isTerminal(): boolean {
    return this.mayBeTerminal() && process[this.name].isTTY === true;
  }

  write(chunk: string | Uint8Array, onEnd: (error?: Error | null) => void = ignore): void {
    let rest = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    if (!this.stream && !this.mayBeTerminal()) {
      try {
        while (rest.length > 0) rest = rest.subarray(writeSync(this.descriptor, rest));
        return onEnd();
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') return onEnd(error as Error);
      }
    }
    (this.stream ??= process[this.name].on('error', ignore)).write(rest, onEnd);
  }

  private mayBeTerminal(): boolean {
    // On Windows only Node's stream knows a console from a pipe. Without `bigint`, Node keeps a pipe's
    // status where its module loader reads it, and the loader then stops following symbolic links.
    return (this.isDevice ??=
      process.platform === 'win32' ||
      fstatSync(this.descriptor, { bigint: true }).isCharacterDevice());
  }
}

const STANDARD = { stdout: new Standard('stdout', 1), stderr: new Standard('stderr', 2) };

export const standard = (name: Name): Standard => STANDARD[name];
