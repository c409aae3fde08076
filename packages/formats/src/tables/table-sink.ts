/** Takes a table cell by cell. */
export interface TableSink {
  text(text: string): void;
  number(value: number): void;
  agent(agent: number): void;
  groupOf(agent: number): void;
  empty(count: number): void;
  endRow(): void;
  /** A hint that these agents will soon be named. */
  expect?(agents: Int32Array): void;
}

/** Gives a sink the header and then the rows, and yields now and then, so that the rows so far can be passed on. */
export type RowMaker = (sink: TableSink) => Generator<void, void, undefined>;
