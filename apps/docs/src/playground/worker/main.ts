// The worker's entry: runs each request's task, and turns what it throws into data.
import { InputError } from '@popmatch/graph-core';
import type { Fault, Reply, Request, Tasks } from '../protocol.js';
import { checkTask } from './check.js';
import { reportTask, tableTask } from './files.js';
import { loadTask } from './load.js';
import { solveTask } from './solve.js';

const reply = (message: Reply): void => self.postMessage(message);

let controller = new AbortController();

const tasks: Tasks = {
  load: loadTask,
  solve(job) {
    controller = new AbortController();
    return solveTask(job, {
      signal: controller.signal,
      onProgress: (progress) => reply({ progress }),
    });
  },
  check: checkTask,
  table: tableTask,
  report: reportTask,
};

function faultOf(error: unknown): Fault {
  if (error instanceof InputError) {
    return { code: error.code, problem: error.problem, advice: error.advice, place: error.place };
  }
  const mend =
    'This is no fault of your input. Press Solve to try again, and report it if it stays.';
  return { code: 'INTERNAL', problem: String(error), advice: [mend], place: {} };
}

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  if (data === 'stop') return controller.abort();
  const task = tasks[data.task].bind(tasks) as (...inputs: unknown[]) => Promise<unknown>;
  try {
    reply({ id: data.id, value: await task(...data.inputs) });
  } catch (error) {
    reply({ id: data.id, fault: faultOf(error) });
  }
};
