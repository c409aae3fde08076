// Keeps what is shown in step with the form, by way of the worker.
import type { Instance, Matching, Progress } from '@popmatch/graph-core';
import { type Ending, Engine, type Fault } from '@popmatch/ui';
import { shallowReactive } from 'vue';
import { type Form, questionOf, sourceOf } from './form.js';
import type { Checked, Job, Loaded, Solved, Tasks } from './protocol.js';

/** An instance that has been read, and what has been found out about it since. */
export interface Shown {
  readonly job: Job;
  readonly loaded: Loaded;
  readonly instance: Instance;
  readonly solved?: Solved;
  /** The user's own matching. Until it has been checked, `checked` is about the one before. */
  readonly edited?: Matching;
  readonly checked?: Checked;
}

export interface State {
  /** While `waiting` or `reading`, what is shown is about an earlier form. */
  phase: 'idle' | 'waiting' | 'reading' | 'solving' | 'stopping' | 'checking' | 'cancelled';
  progress: Progress | null;
  fault: Fault | null;
  shown: Shown | null;
}

/** An answer that comes within this time replaces the last one with nothing shown in between. */
const QUICK_MILLISECONDS = 250;

export class Workbench {
  readonly state = shallowReactive<State>({
    phase: 'waiting',
    progress: null,
    fault: null,
    shown: null,
  });
  readonly engine = new Engine<Tasks>(
    () => new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' }),
    (progress) => (this.state.progress = progress),
  );
  /** Counts the user's requests; only the latest may change the state. */
  private turn = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly form: Form) {}

  solveAfter(milliseconds: number): void {
    this.interrupt('waiting');
    this.timer = setTimeout(() => void this.solve(), milliseconds);
  }

  async solve(): Promise<void> {
    const { state, engine, form } = this;
    const turn = this.interrupt('reading');
    const source = sourceOf(form);
    if (!source) return void Object.assign(state, { phase: 'idle', fault: null, shown: null });
    const job = { source, question: questionOf(form) };
    const loaded = this.accept(turn, await engine.run('load', source));
    if (turn !== this.turn) return;
    if (!loaded) return void (state.shown = null);
    const instance = { ...loaded.instance, nameOf: (agent: number) => loaded.names[agent] };
    const shown = { job, loaded, instance };
    state.phase = 'reading';
    const timer = setTimeout(
      () => Object.assign(state, { phase: 'solving', shown }),
      QUICK_MILLISECONDS,
    );
    this.timer = timer;
    const solved = this.accept(turn, await engine.run('solve', job));
    clearTimeout(timer);
    if (turn === this.turn) state.shown = { ...shown, solved };
  }

  /** A search may still hand over its best matching; reading just ends. */
  cancel(): void {
    if (this.state.phase !== 'solving') return this.engine.dropRunning();
    this.state.phase = 'stopping';
    this.engine.stop();
  }

  async edit(edited: Matching): Promise<void> {
    const { state, engine } = this;
    const { shown } = state;
    if (!shown) return;
    const turn = ++this.turn;
    Object.assign(state, { phase: 'checking', shown: { ...shown, edited } });
    const checked = this.accept(turn, await engine.run('check', shown.job, edited));
    if (checked) state.shown = { ...shown, edited, checked };
  }

  discardEdits(): void {
    const { state } = this;
    this.turn++;
    state.phase = 'idle';
    state.shown &&= { ...state.shown, edited: undefined, checked: undefined };
  }

  close(): void {
    this.interrupt('idle');
    this.engine.close();
  }

  private interrupt(phase: State['phase']): number {
    clearTimeout(this.timer);
    this.engine.dropRunning();
    Object.assign(this.state, { phase, progress: null });
    return ++this.turn;
  }

  /** Records how a task ended, and gives its value if it has one that is still wanted. */
  private accept<Value>(turn: number, ending: Ending<Value>): Value | undefined {
    if (turn !== this.turn) return undefined;
    this.state.phase = 'dropped' in ending ? 'cancelled' : 'idle';
    this.state.fault = 'fault' in ending ? ending.fault : null;
    return 'value' in ending ? ending.value : undefined;
  }
}

/** The matching in the table: the user's, the solver's, or an empty one to start from. */
export function matchingOf({ edited, solved }: Shown): Matching {
  return edited ?? solved?.answer.matching ?? new Int32Array();
}
