// The worker's end: runs each request's task, and turns what it throws into data.
import { type BudgetOptions, InputError } from '@popmatch/graph-core';
import type { Fault, Reply, Request, TaskSet } from './messages.js';

const reply = (message: Reply): void => self.postMessage(message);

function faultOf(error: unknown): Fault {
  if (error instanceof InputError) {
    return { code: error.code, problem: error.problem, advice: error.advice, place: error.place };
  }
  const mend = 'This is no fault of your input. Try again, and report it if it stays.';
  return { code: 'INTERNAL', problem: String(error), advice: [mend], place: {} };
}

/** A long task calls `watch` for its budget, so that the page sees its progress and can stop it. */
export function serve<Tasks extends TaskSet<Tasks>>(
  tasksWith: (watch: () => BudgetOptions) => Tasks,
): void {
  let controller = new AbortController();
  const tasks = tasksWith(() => {
    if (controller.signal.aborted) controller = new AbortController();
    return { signal: controller.signal, onProgress: (progress) => reply({ progress }) };
  });
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    if (data === 'stop') return controller.abort();
    try {
      reply({
        id: data.id,
        value: await tasks[data.task as keyof Tasks](...(data.inputs as never[])),
      });
    } catch (error) {
      reply({ id: data.id, fault: faultOf(error) });
    }
  };
}
