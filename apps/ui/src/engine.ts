// The page's end of the worker.
import type { Progress } from '@popmatch/graph-core';
import type { Fault, Reply, Request, TaskSet } from './messages.js';

/** How a task ends. `dropped` means that its worker was replaced first. */
export type Ending<Value> = { value: Value } | { fault: Fault } | { dropped: true };

/** How long a solver has to hand over its best matching before its worker is ended. */
const GRACE_MILLISECONDS = 3000;

const WORKER_FAILED: Fault = {
  code: 'INTERNAL',
  problem: 'The solver could not be loaded, or ran out of memory.',
  advice: ['Try again, or reload the page.'],
  place: {},
};

export class Engine<Tasks extends TaskSet<Tasks>> {
  private worker: Worker | null = null;
  private readonly pending = new Map<number, (ending: Ending<unknown>) => void>();
  private lastId = 0;
  /** The task that gives way to any other. */
  private aside = 0;

  constructor(
    private readonly newWorker: () => Worker,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  run<Task extends keyof Tasks>(
    task: Task,
    ...inputs: Parameters<Tasks[Task]>
  ): Promise<Ending<Awaited<ReturnType<Tasks[Task]>>>> {
    if (this.pending.has(this.aside) && this.pending.size === 1) this.close();
    const id = ++this.lastId;
    this.worker ??= this.start();
    this.worker.postMessage({ id, task, inputs } satisfies Request);
    return new Promise((resolve) =>
      this.pending.set(id, resolve as (ending: Ending<unknown>) => void),
    );
  }

  /** As `run`, for long work that nobody waits for. It is dropped when another task comes. */
  runAside<Task extends keyof Tasks>(
    task: Task,
    ...inputs: Parameters<Tasks[Task]>
  ): Promise<Ending<Awaited<ReturnType<Tasks[Task]>>>> {
    const running = this.run(task, ...inputs);
    this.aside = this.lastId;
    return running;
  }

  /** Asks the running task to stop, and ends the worker if it does not. */
  stop(): void {
    const running = [...this.pending.keys()];
    this.worker?.postMessage('stop' satisfies Request);
    setTimeout(() => {
      if (running.some((id) => this.pending.has(id))) this.close();
    }, GRACE_MILLISECONDS);
  }

  /** Drops whatever is running. An idle worker stays, with the solvers that it has loaded. */
  dropRunning(): void {
    if (this.pending.size > 0) this.close();
  }

  close(ending: Ending<never> = { dropped: true }): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = null;
    for (const resolve of this.pending.values()) resolve(ending);
    this.pending.clear();
  }

  private start(): Worker {
    const worker = this.newWorker();
    worker.onerror = () => this.close({ fault: WORKER_FAILED });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return this.onProgress(data.progress);
      this.pending.get(data.id)?.(data);
      this.pending.delete(data.id);
      // A worker remembers a failed import, and a solver that crashed may be left in any state.
      if ('fault' in data && data.fault.code === 'INTERNAL') this.close();
    };
    return worker;
  }
}
