// What a page and its worker say to each other.
import type { Advice, ErrorCode, Place, Progress } from '@popmatch/graph-core';

/** A worker's tasks by name. Each request carries all that it needs, so a worker can be replaced at any time. */
export type TaskSet<Tasks> = { [Name in keyof Tasks]: (...inputs: never[]) => Promise<unknown> };

/** An `InputError` as plain data, or a fault of our own. */
export interface Fault {
  readonly code: ErrorCode | 'INTERNAL';
  readonly problem: string;
  readonly advice: Advice;
  readonly place: Place;
}

export type Request =
  { readonly id: number; readonly task: PropertyKey; readonly inputs: unknown[] } | 'stop';

export type Reply =
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly fault: Fault }
  | { readonly progress: Progress };
