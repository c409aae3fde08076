// A reader may leave at any time, as `head` does. Node would then end the run with a stack trace.

/** A failed write also reaches its callback, where a caller that cares handles it. */
function ignore(): void {}

/** Standard output or error, on which a failed write is no crash. */
export function standard(name: 'stdout' | 'stderr'): NodeJS.WriteStream {
  return process[name].off('error', ignore).on('error', ignore);
}
