// Ctrl-C and the progress line, for commands that may run long.
import type { BudgetOptions, Progress } from '@popmatch/graph-core';
import { standard } from './io/streams.js';

const QUIET_MILLISECONDS = 300;
const CLEAR_LINE = '\r\u001b[K';

/** Wipes the progress line, if a terminal may be showing one. */
export function clearProgress(): void {
  if (standard('stderr').isTerminal) standard('stderr').write(CLEAR_LINE);
}

/** The first Ctrl-C asks `work` to stop with what it has; a second one ends the process. */
export async function runInterruptibly<Value>(
  work: (options: BudgetOptions) => Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  const start = performance.now();
  let isShown = false;
  const onProgress = ({ stage, fraction }: Progress): void => {
    const elapsed = performance.now() - start;
    if (elapsed < QUIET_MILLISECONDS || !standard('stderr').isTerminal) return;
    const share = fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`;
    const line = `${stage}${share}, ${(elapsed / 1000).toFixed(0)} s (Ctrl-C stops)`;
    standard('stderr').write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  };
  process.once('SIGINT', interrupt);
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    process.off('SIGINT', interrupt);
    if (isShown) clearProgress();
  }
}
