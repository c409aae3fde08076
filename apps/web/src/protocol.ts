// The work in hand, and the worker's tasks on it. All of it is plain data, which is replaced and never changed.
import type { Inspection } from '@popmatch/formats';
import type { Project, ProjectFile } from '@popmatch/formats/internal';
import type { Explanation, Kind, Moves, Profile, Result, Words } from 'popmatch';
import type { Plan } from 'popmatch/internal';

export type { Plan };

export interface Upload extends ProjectFile {
  /** Tells one content from another, so that the worker can keep what it has read. */
  readonly id: string;
}

export interface Agent {
  readonly group: string;
  readonly name: string;
}

export interface Work extends Project {
  readonly files: readonly Upload[];
  readonly plan: Plan;
  readonly result?: Result;
}

/** A person or a place, with what it got. */
export interface Row extends Agent {
  /** The name as the sheet shows it. */
  readonly label: string;
  readonly partners: readonly string[];
  readonly partnerLabels: readonly string[];
  /** The rank of its best partner; 0 if it has none, or did not list it. */
  readonly rank: number;
  readonly seats: number;
  readonly minimum: number;
}

export interface Allocation {
  readonly result: Result;
  readonly words: Words;
  /** Absent, as are the rows, if there is no allocation. */
  readonly guarantee?: string;
  readonly profile?: Profile;
  /** The user's own words for the two groups. Roommates have only the first. */
  readonly nouns: readonly string[];
  readonly people: readonly Row[];
  readonly places: readonly Row[];
  /** Since the pairs before the latest change, under the names that the sheet shows. */
  readonly change?: {
    readonly moves: Moves;
    readonly placedBefore: number;
    readonly firstsBefore: number;
  };
}

/** Another kind of allocation, beside the one in hand. */
export interface Alternative {
  readonly kind: Kind;
  readonly status: Result['status'] | 'unsupported';
  readonly profile?: Profile;
  /** Its vote against the one in hand. The indifferent abstain. */
  readonly vote?: { readonly votesFor: number; readonly votesAgainst: number };
}

/** What one person is told, and for the coordinator the list that they gave. */
export interface Reasons extends Explanation {
  readonly choices: readonly { readonly label: string; readonly rank: number }[];
}

/** What becomes of a plan that was made by hand. */
export interface Verdict {
  readonly words: Words;
  /** The first few of those who would vote for its rival. */
  readonly gains: readonly string[];
  readonly profile: Profile;
  readonly vote: Alternative['vote'];
  /** Whether it pairs some who did not list each other, so that the unlisted had to count as last. */
  readonly isOffList: boolean;
}

export type Download =
  | `list.${'xlsx' | 'csv' | 'html'}`
  | `${'rosters' | 'letters'}.${'xlsx' | 'csv'}`
  | 'report.html'
  | 'assignment.xlsx';

export interface Tasks {
  inspect(work: Work): Promise<Inspection>;
  /** Solves, or shows the work's own result once that has been verified. */
  allocate(work: Work): Promise<Allocation>;
  alternatives(work: Work): Promise<Alternative[]>;
  explain(work: Work, agent: Agent): Promise<Reasons>;
  judge(work: Work, plan: ProjectFile): Promise<Verdict>;
  /** `provenance` says when and from what, for the committee's files. */
  download(work: Work, what: Download, provenance: readonly string[]): Promise<Blob>;
  template(files: readonly ProjectFile[]): Promise<Blob>;
  open(file: ProjectFile): Promise<(Project & Pick<Work, 'plan'>) | null>;
  migrate(work: Work): Promise<Work>;
  save(work: Work): Promise<Blob>;
}
