/** Takes a table cell by cell. */
export interface TableSink {
  text(text: string): void;
  number(value: number): void;
  agent(agent: number): void;
  groupOf(agent: number): void;
  empty(count: number): void;
  endRow(): void;
}

/** Gives a sink the header and then the rows, and yields now and then, so that the rows so far can be passed on. */
export type RowMaker = (sink: TableSink) => Iterator<void>;
