// The state of the page, and the one way in which it follows a change of the work.
import type { Inspection } from '@popmatch/formats';
import type { Progress } from '@popmatch/graph-core';
import { type Ending, Engine, type Fault } from '@popmatch/ui';
import { shallowReactive } from 'vue';
import type { Allocation, Alternative, Tasks, Work } from '../protocol.js';
import { recall, remember } from './storage.js';
import { blankWork } from './work.js';

export const STEPS = ['Load', 'Review', 'Allocate', 'Adjust', 'Share'] as const;
export type Step = (typeof STEPS)[number];

interface State {
  work: Work;
  step: Step;
  /** Earlier work, the latest last. */
  history: readonly Work[];
  inspection?: Inspection;
  allocation?: Allocation;
  alternatives?: readonly Alternative[];
  busy?: 'reading' | 'solving' | 'stopping';
  progress?: Progress;
  fault?: Fault;
  /** Whether the browser keeps the work for a reload. */
  isKept: boolean;
}

const MOST_UNDONE = 100;

let script: string | undefined;

function newWorker(): Worker {
  const code = document.getElementById('worker')?.textContent ?? '';
  return new Worker(
    (script ??= URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))),
  );
}

export class Session {
  readonly state = shallowReactive<State>({
    work: blankWork(),
    step: 'Load',
    history: [],
    isKept: true,
    busy: 'reading',
  });
  readonly engine = new Engine<Tasks>(newWorker, (progress) => (this.state.progress = progress));
  /** Counts the changes, so that the answer to an older one is ignored. */
  private turn = 0;
  private inspected?: Work;

  async restore(): Promise<void> {
    const kept = (await recall()) as Pick<State, 'work' | 'step'> | undefined;
    if (kept) this.state.step = kept.step;
    // Version 0.1 drew by rows, and kept no reading.
    const work =
      kept && !kept.work.plan.draw
        ? await this.ask(this.engine.run('migrate', kept.work))
        : undefined;
    await this.show(work ?? kept?.work ?? this.state.work, kept?.work.result !== undefined);
  }

  go(step: Step): void {
    Object.assign(this.state, { step, fault: undefined });
    this.keep();
  }

  rename(title: string): void {
    this.state.work = { ...this.state.work, title };
    this.keep();
  }

  /** Takes new work. One that cannot be allocated is taken back, so that a slip loses nothing. */
  async change(work: Work, allocates = false): Promise<void> {
    const { work: last, history, step } = this.state;
    this.state.history = [...history, last].slice(-MOST_UNDONE);
    if ((await this.show(work, allocates)) || !allocates || !last.result) return;
    const fault = this.state.fault ?? this.state.inspection?.findings.find(({ code }) => code);
    await this.undo();
    Object.assign(this.state, { step, fault: fault && { place: {}, ...fault } });
  }

  async undo(): Promise<void> {
    const last = this.state.history.at(-1);
    this.state.history = this.state.history.slice(0, -1);
    if (last) await this.show(last, last.result !== undefined);
  }

  async clear(): Promise<void> {
    this.engine.close();
    Object.assign(this.state, { history: [], busy: 'reading' });
    // The page must not look cleared while a reload could still bring the work back.
    this.turn++;
    await remember();
    this.state.step = 'Load';
    await this.show(blankWork(), false);
  }

  stop(): void {
    this.state.busy = 'stopping';
    this.engine.stop();
  }

  /** Runs a task that changes nothing, and shows its fault if it has one. */
  async ask<Value>(running: Promise<Ending<Value>>): Promise<Value | undefined> {
    const ending = await running;
    if ('fault' in ending) this.state.fault = ending.fault;
    return 'value' in ending ? ending.value : undefined;
  }

  canOpen(step: Step): boolean {
    const { work, inspection, allocation } = this.state;
    const needs = [
      true,
      work.files.length > 0,
      inspection?.isReady,
      allocation?.profile,
      allocation?.profile,
    ];
    return Boolean(needs[STEPS.indexOf(step)]);
  }

  private keep(): void {
    const { work, step } = this.state;
    void remember(work.files.length > 0 ? { work, step } : undefined).then(
      (isKept) => (this.state.isKept = isKept),
    );
  }

  /** Reads the work, and allocates if asked. False if that failed or was stopped. */
  private async show(work: Work, allocates: boolean): Promise<boolean> {
    const { state } = this;
    const turn = ++this.turn;
    const isRead =
      work.files === this.inspected?.files &&
      work.settings === this.inspected.settings &&
      work.plan.unlistedLast === this.inspected.plan.unlistedLast;
    if (state.busy === 'solving' || state.alternatives?.length === 0) this.engine.dropRunning();
    Object.assign(state, {
      work,
      fault: undefined,
      progress: undefined,
      alternatives: undefined,
      busy: 'reading',
    });
    const inspection = isRead
      ? state.inspection
      : work.files.length > 0
        ? await this.ask(this.engine.run('inspect', work))
        : undefined;
    if (turn !== this.turn) return true;
    [state.inspection, this.inspected] = [inspection, inspection && work];
    if (allocates) state.busy = 'solving';
    const allocation =
      allocates && inspection?.isReady
        ? await this.ask(this.engine.run('allocate', work))
        : undefined;
    if (turn !== this.turn) return true;
    Object.assign(state, {
      allocation,
      work: { ...work, result: allocation?.result },
      busy: undefined,
    });
    while (!this.canOpen(state.step)) state.step = STEPS[STEPS.indexOf(state.step) - 1];
    this.keep();
    return allocation !== undefined;
  }

  /** Works out the other kinds, once, when they are first looked at. */
  async compare(): Promise<void> {
    const { state, turn } = this;
    if (state.alternatives || state.busy || !state.allocation) return;
    state.alternatives = [];
    const rows = await this.ask(this.engine.run('alternatives', state.work));
    if (turn === this.turn && rows) state.alternatives = rows;
  }
}
