// On a file of a few megabytes, V8 takes longer to optimise the readers than they take to run, mostly
// because it copies large functions into their callers. With that turned down, fast code comes sooner.
// Larger files, and the solvers, gain by the copies, so it is only for such a file and only meanwhile.

/** Below this many bytes little is optimised, and loading `node:v8` would cost more than it saves. */
const LEAST_BYTES = 500_000;
const MOST_BYTES = 4_000_000;

/** V8's limit on the bytecode of a function that it copies: ours, and its default. */
const [SMALL, USUAL] = [60, 460];

/** Runs `read`, with the compiler set to suit an input of this size. */
export async function withQuickCompiles<Value>(
  bytes: number,
  read: () => Promise<Value>,
): Promise<Value> {
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES) return read();
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString(`--max-inlined-bytecode-size=${SMALL}`);
  try {
    return await read();
  } finally {
    setFlagsFromString(`--max-inlined-bytecode-size=${USUAL}`);
  }
}
