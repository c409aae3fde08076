// One open project: its undo, its keeping, and the work that follows each change. It knows no page.
import { InputError } from '@popmatch/graph-core';
import type { Edit } from './edits.js';
import { isOtherMarket, mergeIn } from './merge.js';
import type { Project, Setup, Way } from './model.js';
import { accepted, evidentOffer, waysFor, withEdit, withProvenance } from './proposals.js';
import { pairsIn } from './rows.js';
import { type Card, cardOf, type Kept, newId, type Shelf, type Work } from './shelf.js';
import type { Fault, Intake, IntakeView, Offer, Runner, Tasks, Upload, Worded } from './tasks.js';

export interface DeskState extends Kept {
  readonly id: string;
  readonly busy?: 'reading' | 'solving';
  readonly fault?: Fault;
  readonly notice?: string;
  /** Whether the shelf took the last change. */
  readonly isKept: boolean;
  /** Whether a change is still on its way to the shelf, so that leaving now would lose it. */
  readonly isKeeping?: boolean;
  /** Each of these is for the work in hand, or absent. */
  readonly outcome?: Worded;
  readonly offers?: readonly Offer[];
  readonly intakeView?: IntakeView;
}

const MOST_UNDONE = 100;
const LEAST_UNDONE = 5;
/** Each step that can be undone has its own result, so a large project keeps fewer. */
const UNDONE_ROWS = 100_000;

export class Desk {
  state: DeskState;
  private revision: number;
  /** Counts the changes, so that the answer to an older one is ignored. */
  private turn = 0;
  private writing = Promise.resolve();

  constructor(
    { card, kept }: { card: Pick<Card, 'id' | 'revision'>; kept: Kept },
    private readonly shelf: Shelf,
    private readonly runner: Runner,
    private readonly onChange: (state: DeskState) => void,
  ) {
    this.state = { ...kept, id: card.id, isKept: true };
    this.revision = card.revision;
  }

  get project(): Project {
    return this.state.work.project;
  }

  /** The tables and the plan as the user has last changed them. */
  get setup(): Setup {
    return this.project.pending ?? this.project;
  }

  /** Runs a task that changes nothing, and shows its fault if it has one. */
  async ask<Name extends keyof Tasks>(
    task: Name,
    ...inputs: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>> | undefined> {
    const { turn } = this;
    const ending = await this.runner.run(task, ...inputs);
    if ('fault' in ending && turn === this.turn) this.tell({ fault: ending.fault });
    return 'value' in ending ? ending.value : undefined;
  }

  tell(change: Partial<Pick<DeskState, 'fault' | 'notice'>>): void {
    this.set(change);
  }

  edit(edit: Edit, way?: Way): Promise<boolean> {
    return this.amend((project) => withEdit(project, edit, way));
  }

  /** False if the change was refused. Its fault is then shown, and nothing has changed. */
  async amend(change: (project: Project) => Project, more: Partial<Work> = {}): Promise<boolean> {
    let project: Project;
    try {
      project = change(this.project);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { code, problem, advice, place } = error;
      this.set({ fault: { code, problem, advice, place } });
      return false;
    }
    const { work, history } = this.state;
    const most = Math.min(MOST_UNDONE, UNDONE_ROWS / project.tables.people.length);
    await this.take({
      work: { intake: work.intake, ...more, project },
      history: [...history, work].slice(-Math.max(LEAST_UNDONE, most)),
    });
    return true;
  }

  async undo(): Promise<void> {
    const { history } = this.state;
    const work = history.at(-1);
    if (work) await this.take({ work, history: history.slice(0, -1) });
  }

  async allocate(): Promise<void> {
    if (pairsIn(this.project)) return void (await this.edit((draft) => draft, 'afresh'));
    const turn = this.begin('solving');
    const outcome = await this.ask('allocate', this.setup);
    if (turn !== this.turn) return;
    this.set({ busy: undefined, outcome });
    if (outcome) await this.amend((project) => ({ ...project, result: outcome.result }));
  }

  /** Only an offer that is on show can be accepted. */
  async accept(offer: Offer): Promise<void> {
    if (!this.state.offers?.includes(offer) || !offer.result.pairs) return;
    this.set({ outcome: offer });
    await this.amend((project) => accepted(project, offer), { changes: offer.changes });
  }

  async discard(): Promise<void> {
    await this.amend((project) => ({ ...project, pending: undefined }));
  }

  /** Without an intake, or with no file in it, the files are put away. */
  async setIntake(intake?: Intake): Promise<void> {
    await this.amend((project) => project, { intake: intake?.files.length ? intake : undefined });
  }

  /** A file takes the place of an earlier one of its name that is still on its way in. */
  addFiles(added: readonly Upload[]): Promise<void> {
    const { files = [], fixes = [] } = this.state.work.intake ?? {};
    const others = files.filter((file) => !added.some(({ name }) => name === file.name));
    return this.setIntake({
      files: [...others, ...added],
      fixes: others.length === files.length ? fixes : [],
      decisions: {},
    });
  }

  async takeFiles(replaces: boolean): Promise<void> {
    const [{ intake }, { ready } = {}] = [this.state.work, this.state.intakeView];
    if (!intake || !ready) return;
    const edit = mergeIn(ready.incoming, intake.decisions, replaces);
    const asked =
      replaces && isOtherMarket(this.setup.tables, ready.incoming) ? 'afresh' : undefined;
    await this.amend(
      (project) => withProvenance(withEdit(project, edit, asked), ready.provenance),
      {
        intake: undefined,
      },
    );
  }

  markSaved(saved: Project): Promise<void> {
    this.set({ saved });
    return this.keep();
  }

  /** Ends what is running, once all is kept. */
  async close(): Promise<void> {
    this.begin(undefined);
    await this.writing;
  }

  /** Takes over what another tab has changed since. */
  async follow(): Promise<void> {
    await this.writing;
    const { turn } = this;
    const stored = await this.shelf.load(this.state.id).catch(() => undefined);
    if (!stored || stored.card.revision <= this.revision || turn !== this.turn) return;
    this.revision = stored.card.revision;
    this.set({
      saved: undefined,
      ...stored.kept,
      notice: 'This project was changed in another tab, and is shown as it is now.',
    });
    await this.refresh();
  }

  /** Works out what the page shows. A pending change takes effect here if it needs no question. */
  async refresh(): Promise<void> {
    const [turn, { project, intake }] = [this.begin('reading'), this.state.work];
    const { pending, result } = project;
    const isCurrent = (change: Partial<DeskState>): boolean => {
      if (turn === this.turn) this.set(change);
      return turn === this.turn;
    };
    if (this.state.outcome?.result !== result) {
      this.set({ outcome: undefined });
      const shown = result && (await this.ask('show', project));
      if (!isCurrent({ outcome: shown && result && { ...shown, result } })) return;
    }
    if (intake && !isCurrent({ intakeView: await this.ask('read', project, intake) })) return;
    if (pending) this.set({ busy: 'solving' });
    const offers = pending && (await this.ask('offers', pending, waysFor(project, pending)));
    const evident = offers && evidentOffer(project, offers);
    if (
      !isCurrent({ busy: undefined, ...(evident ? { outcome: evident } : { offers }) }) ||
      !evident
    )
      return;
    this.set({ work: { project: accepted(project, evident), intake, changes: evident.changes } });
    await this.keep();
  }

  private set(change: Partial<DeskState>): void {
    this.onChange((this.state = { ...this.state, ...change }));
  }

  private begin(busy: DeskState['busy']): number {
    if (this.state.busy === 'solving') this.runner.dropRunning();
    this.set({ busy, fault: undefined, offers: undefined, intakeView: undefined });
    return ++this.turn;
  }

  private async take(change: Pick<Kept, 'work' | 'history'>): Promise<void> {
    this.set({ ...change, notice: undefined });
    await Promise.all([this.keep(), this.refresh()]);
  }

  /** If another tab has written meanwhile, this one goes on as a copy, so that neither loses anything. */
  private async write(): Promise<void> {
    const { id, work, history, saved } = this.state;
    const kept = { work, history, saved };
    if (await this.shelf.store(cardOf(id, this.revision + 1, kept), kept))
      return void this.revision++;
    const project = { ...this.project, title: `${this.project.title} (copy)` };
    const notice = `This project was changed or deleted in another tab. Your work here goes on as “${project.title}”.`;
    this.revision = 0;
    this.set({ id: newId(), work: { ...this.state.work, project }, notice });
    return this.write();
  }

  private keep(): Promise<void> {
    const done = (isKept: boolean) => (): void =>
      this.set({ isKept, isKeeping: this.writing !== writing });
    const writing = this.writing.then(() => this.write().then(done(true), done(false)));
    this.writing = writing;
    this.set({ isKeeping: true });
    return writing;
  }
}
