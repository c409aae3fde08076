// What passes between the search and its HiGHS worker, in Node and in a browser.

/** A mixed-integer program to minimise. A missing bound is infinite. */
export interface MipJob {
  /** By variable. */
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isInteger: Uint8Array;
  /** A solution to start from. */
  readonly start?: Float64Array;
  /** HiGHS gives up after so many branches, which is the same work on every machine. */
  readonly mostNodes?: number;
  /** Further options of HiGHS. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /** By row. Its terms are `starts[row]` up to `starts[row + 1]` of `variables` and `factors`. */
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly starts: Int32Array;
  readonly variables: Int32Array;
  readonly factors: Float64Array;
}

/** A job's last report has a bound only if HiGHS calls its solution optimal. It is Infinity if there is none. */
export interface MipReport {
  readonly solution?: Float64Array;
  readonly bound?: number;
  readonly isLast?: boolean;
  /** What HiGHS threw. */
  readonly error?: string;
}

interface NodePort<Incoming, Outgoing> {
  on(event: 'message', listener: (message: Incoming) => void): void;
  on(event: 'error' | 'exit', listener: (error: unknown) => void): void;
  postMessage(message: Outgoing): void;
}

interface NodeThreads {
  readonly parentPort: NodePort<MipJob, MipReport> | null;
  readonly Worker: new (
    url: URL,
    options: { execArgv: string[] },
  ) => NodePort<MipReport, MipJob> & { terminate(): unknown; ref(): void; unref(): void };
}

/** Node's worker threads, without an import that a browser's bundler would follow. */
export function nodeThreads(): NodeThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  return process?.getBuiltinModule?.('node:worker_threads') as NodeThreads | undefined;
}
