// The heavy work on a project, which the app gives to a worker. All that goes in or out is plain data.
import type { Fix, Inspection } from '@popmatch/formats';
import type { ErrorCode, InputError } from '@popmatch/graph-core';
import type { Explanation, Kind, Result, Words } from 'popmatch';
import type { Change, Tally } from './changes.js';
import type { Form } from './form.js';
import type { Decisions, Difference, Incoming } from './merge.js';
import type { Pending, Project, Provenance, Setup, Way } from './model.js';

export const FILE_ROLES = ['lists', 'capacities', 'pools', 'costs'] as const;

export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Without it, the name and the content tell. */
  readonly role?: (typeof FILE_ROLES)[number];
}

/** Files on their way in. Nothing of the project changes until they are taken. */
export interface Intake {
  readonly files: readonly Upload[];
  /** The user's choices on how to read them, each of which can be taken back. */
  readonly fixes: readonly Fix[];
  readonly decisions: Decisions;
  readonly ignoresSavedReading?: boolean;
}

export interface IntakeView {
  readonly inspection: Inspection;
  readonly roles: readonly NonNullable<Upload['role']>[];
  readonly isBySavedReading: boolean;
  /** Present once the files can be read. */
  readonly ready?: {
    readonly incoming: Incoming;
    readonly differences: readonly Difference[];
    readonly provenance: Provenance;
  };
}

/** A verified result, in words. */
export interface Worded {
  readonly result: Result;
  readonly words: Words;
  /** Absent if there is no allocation. */
  readonly guarantee?: string;
}

/** One way in which the allocation could follow the pending changes. */
export interface Offer extends Worded {
  readonly way: Way;
  readonly changes: readonly Change[];
}

/** Another kind of allocation, beside the one in hand. */
export interface Alternative {
  readonly kind: Kind;
  readonly lottery?: boolean;
  readonly status: Result['status'] | 'unsupported';
  readonly tally?: Tally;
  /** Its vote against the one in hand. The indifferent abstain. */
  readonly vote?: { readonly votesFor: number; readonly votesAgainst: number };
}

/** What becomes of a plan that was made by hand. */
export interface Verdict extends Pick<Alternative, 'vote'> {
  readonly words: Words;
  /** The first few of those who would vote for its rival. */
  readonly gains: readonly string[];
  readonly tally: Tally;
  /** Whether it pairs some who did not list each other, so that the unlisted had to count as last. */
  readonly isOffList: boolean;
}

export type Download =
  | `list.${'xlsx' | 'csv' | 'html'}`
  | `${'rosters' | 'odds' | 'letters' | 'changed-letters'}.${'xlsx' | 'csv'}`
  | 'report.html'
  | 'assignment.xlsx';

export interface Opened {
  readonly project: Project;
  /** What the user should know about how it was opened. */
  readonly notice?: string;
  /** Files of an earlier version that could not be read yet. */
  readonly intake?: Intake;
}

export interface Tasks {
  read(project: Project, intake: Intake): Promise<IntakeView>;
  allocate(setup: Setup): Promise<Worded>;
  /** Verifies the project's own result. */
  show(project: Project): Promise<Worded>;
  offers(pending: Pending, ways: readonly Way[]): Promise<Offer[]>;
  alternatives(project: Project): Promise<Alternative[]>;
  explain(project: Project, person: string): Promise<Explanation>;
  judge(project: Project, plan: Upload): Promise<Verdict>;
  download(project: Project, what: Download, date: string): Promise<Blob>;
  /** A workbook in which people pick their choices from drop-downs. */
  answerSheet(form: Form): Promise<Blob>;
  /** Some tables as one workbook, to be typed over. */
  template(files: readonly Upload[]): Promise<Blob>;
  /** Null if the file is no project. */
  open(file: Upload): Promise<Opened | null>;
  /** Takes the work that the first release kept in the browser. */
  migrate(work: unknown): Promise<Opened>;
}

/** An `InputError` as plain data, or a fault of our own. */
export type Fault = Pick<InputError, 'problem' | 'advice' | 'place'> & {
  readonly code: ErrorCode | 'INTERNAL';
};

/** Runs the tasks, here or elsewhere. One that was dropped ends with neither a value nor a fault. */
export interface Runner {
  run<Name extends keyof Tasks>(
    task: Name,
    ...inputs: Parameters<Tasks[Name]>
  ): Promise<{ value: Awaited<ReturnType<Tasks[Name]>> } | { fault: Fault } | { dropped: true }>;
  dropRunning(): void;
}
