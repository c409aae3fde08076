// The page around the projects: which one is open and at which step, and the list of them all.
import type { Progress } from '@popmatch/graph-core';
import {
  type Card,
  cardOf,
  Desk,
  type DeskState,
  type Fault,
  forNextYear,
  freeName,
  memoryShelf,
  newId,
  type Opened,
  type Shelf,
  type Tasks,
} from '@popmatch/project';
import { type Ending, Engine } from '@popmatch/ui';
import { shallowReactive } from 'vue';
import { earlierWork } from './database.js';
import { type Keeping, keepingNow, switchedKeeping } from './keeping.js';
import { Tabs } from './tabs.js';

export const STEPS = ['Data', 'Collect', 'Allocate', 'Adjust', 'Share'] as const;
export type Step = (typeof STEPS)[number];

interface State {
  step: Step;
  cards: readonly Card[];
  /** Of the open project. Views read it from here, so that they are drawn again when it changes. */
  open?: DeskState;
  keeping: Keeping;
  /** The number of things that the shell itself is doing. */
  working: number;
  isStopping: boolean;
  isOpenElsewhere: boolean;
  progress?: Progress;
  /** These two are for the start page. */
  fault?: Fault;
  notice?: string;
}

let script: string | undefined;

function newWorker(): Worker {
  const code = document.getElementById('worker')?.textContent ?? '';
  return new Worker(
    (script ??= URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))),
  );
}

export class Shell {
  readonly state = shallowReactive<State>({
    ...{ step: 'Data', cards: [], working: 0, isStopping: false, isOpenElsewhere: false },
    keeping: { shelf: memoryShelf(), mode: 'browser' },
  });
  readonly engine = new Engine<Tasks>(newWorker, (progress) => (this.state.progress = progress));
  desk?: Desk;
  private readonly tabs = new Tabs(
    (isOpenElsewhere) => (this.state.isOpenElsewhere = isOpenElsewhere),
    (id) => void (id === this.desk?.state.id ? this.desk?.follow() : this.list()),
  );
  /** The same shelf, which also tells the other tabs. */
  private readonly shelf: Shelf = {
    cards: () => this.state.keeping.shelf.cards(),
    load: (id) => this.state.keeping.shelf.load(id),
    store: (card, kept) =>
      this.state.keeping.shelf.store(card, kept).finally(() => this.tabs.post('changed', card.id)),
    remove: (id) =>
      this.state.keeping.shelf.remove(id).finally(() => this.tabs.post('changed', '')),
  };

  start(): Promise<void> {
    addEventListener('popstate', () => void this.busily(() => this.route()));
    addEventListener('focus', () => void this.desk?.follow());
    addEventListener('beforeunload', (event) => this.wouldLoseWork() && event.preventDefault());
    return this.busily(async () => {
      this.state.keeping = await keepingNow();
      if (this.state.keeping.mode !== 'barred') await this.takeEarlierWork();
      await this.route();
    });
  }

  /** Without an id it goes to the start page. Each step is an entry of the browser's history. */
  go(step: Step = 'Data', id = this.desk?.state.id ?? ''): Promise<void> {
    const address = id ? `#/${id}/${step}` : '#/';
    if (location.hash !== address) history.pushState(null, '', address);
    return this.busily(() => this.route());
  }

  /** Puts a new project on the shelf, and opens it. */
  create({ project, intake, notice }: Opened, isSaved = false): Promise<void> {
    return this.busily(async () => {
      const taken = (await this.shelf.cards()).map(({ title }) => title);
      const title = isSaved ? project.title : freeName(project.title, new Set(taken));
      const own = isSaved ? project : { ...project, title };
      const [id, kept] = [
        newId(),
        { work: { project: own, intake }, history: [], saved: isSaved ? own : undefined },
      ];
      await this.shelf.store(cardOf(id, 1, kept), kept);
      await this.go(project.result?.pairs ? 'Adjust' : 'Data', id);
      this.desk?.tell({ notice });
    });
  }

  async copyForNextYear({ id, title }: Card): Promise<void> {
    const stored = await this.shelf.load(id);
    const next = title.replace(/\b20\d\d\b/g, (year) => String(Number(year) + 1));
    if (stored)
      await this.create({
        project: forNextYear(
          stored.kept.work.project,
          next === title ? `${title}, next year` : next,
        ),
      });
  }

  remove({ id }: Card): Promise<void> {
    return this.busily(() => this.shelf.remove(id).then(() => this.list()));
  }

  switchKeeping(): Promise<void> {
    return this.busily(async () => {
      this.state.keeping = await switchedKeeping(this.state.keeping);
      await this.list();
    });
  }

  /** Runs a task that changes nothing, and shows its fault where the user is. */
  async ask<Value>(running: Promise<Ending<Value>>): Promise<Value | undefined> {
    const ending = await this.busily(() => running);
    if ('fault' in ending) this.fail(ending.fault);
    return 'value' in ending ? ending.value : undefined;
  }

  fail(fault: Fault | undefined): void {
    if (this.desk) this.desk.tell({ fault });
    else this.state.fault = fault;
  }

  stop(): void {
    this.state.isStopping = true;
    this.engine.stop();
  }

  async busily<Value>(work: () => Promise<Value>): Promise<Value> {
    this.state.working++;
    try {
      return await work();
    } finally {
      this.state.working--;
    }
  }

  private wouldLoseWork(): boolean {
    const { open, cards, keeping } = this.state;
    const isUnsaved = !!open && open.saved !== open.work.project;
    if (keeping.mode === 'browser') return isUnsaved && (!open.isKept || !!open.isKeeping);
    return isUnsaved || cards.some(({ id, isSaved }) => !isSaved && id !== open?.id);
  }

  private async list(): Promise<void> {
    this.state.cards = (await this.shelf.cards()).sort((a, b) => b.changedAt - a.changedAt);
  }

  /** It is erased there only once it is kept here. */
  private async takeEarlierWork(): Promise<void> {
    const earlier = await earlierWork();
    const opened = earlier && (await this.ask(this.engine.run('migrate', earlier.work)));
    if (!earlier || !opened) return;
    const kept = { work: { project: opened.project, intake: opened.intake }, history: [] };
    const isNew = await this.shelf.store(cardOf(earlier.id, 1, kept), kept);
    if (this.state.keeping.mode === 'browser') await earlier.erase();
    if (isNew)
      this.state.notice = `“${opened.project.title}” is your work from an earlier version. ${opened.notice ?? ''}`;
  }

  private async route(): Promise<void> {
    const [, id = '', step] = location.hash.split('/');
    this.state.step = STEPS.find((known) => known === step) ?? 'Data';
    if (id === this.desk?.state.id) return this.desk.tell({ fault: undefined });
    await this.desk?.close();
    const stored = id ? await this.shelf.load(id) : undefined;
    const desk: Desk | undefined =
      stored &&
      new Desk(stored, this.shelf, this.engine, (open) => desk === this.desk && this.show(open));
    this.desk = desk;
    this.tabs.open(stored && id);
    Object.assign(this.state, {
      open: desk?.state,
      isOpenElsewhere: false,
      ...(desk && { fault: undefined, notice: undefined }),
    });
    if (id && !stored)
      this.state.notice =
        'That project is not in this browser. If you saved it to a file, open the file.';
    document.title = desk ? `${desk.project.title} – popmatch` : 'popmatch';
    await Promise.all([this.list(), desk?.refresh()]);
  }

  private show(open: DeskState): void {
    // After a clash with another tab, the work goes on under a new id.
    if (open.id !== this.state.open?.id) {
      history.replaceState(null, '', `#/${open.id}/${this.state.step}`);
      this.tabs.open(open.id);
    }
    Object.assign(this.state, {
      open,
      ...(!open.busy && { isStopping: false, progress: undefined }),
    });
  }
}
