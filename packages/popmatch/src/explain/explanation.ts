/** Why an agent does not have one of its choices. */
export type Reason =
  /** The choice has left, has no seats, or did not list the agent. */
  | 'withdrawn'
  | 'no-seats'
  | 'not-listed'
  /** The organisers settled it. */
  | 'pinned'
  | 'excluded'
  | 'constraint'
  /** The choice is full, of those whom it ranks higher, or the same. */
  | 'outranked'
  | 'tie'
  /** The choice would rather have had the agent. */
  | 'passed-over'
  /** When one side ranks: the place is full. */
  | 'full'
  /** A limit that the place shares with others is reached, or a minimum needs the agent elsewhere. */
  | 'pool-full'
  | 'minimum'
  /** In an event: the place did not run, is not open to the agent, or is at the time of another. */
  | 'closed'
  | 'not-eligible'
  | 'clash'
  /** In an event: the mix, a friend, someone to avoid, or those of a higher priority. */
  | 'mix'
  | 'together'
  | 'apart'
  | 'priority'
  /** Nothing but the answer itself is in the way. */
  | 'free-seat';

/** A choice that an agent would rather have had. */
export interface MissedChoice {
  name: string;
  rank: number;
  reason: Reason;
  /** It speaks to the agent, and names nobody but the agent's own choices. */
  sentence: string;
}

/** What one agent got, and why it got nothing better. */
export interface Explanation {
  version: 1;
  agent: string;
  group: string;
  partners: string[];
  /** What the agent got, in a sentence that speaks to it. */
  outcome: string;
  /** Best first. */
  missed: MissedChoice[];
  /** After a lottery: each place that the agent could have drawn, with its chance from 0 to 1. */
  odds?: { name: string; chance: number }[];
  /** The same for a letter: a line for each missed choice, and last what holds for several. */
  lines: string[];
}
