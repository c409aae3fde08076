/** Takes a table cell by cell. */
export interface TableSink {
  text(text: string): void;
  number(value: number): void;
  agent(agent: number): void;
  groupOf(agent: number): void;
  empty(count: number): void;
}

/** Gives a sink the header and then the rows, and yields at the end of each. */
export type RowMaker = (sink: TableSink) => Iterator<void>;
