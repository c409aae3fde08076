// Finds each entry's twin by a counting sort, in O(n + m) time and at most two spare integers per pair.
// A **forward** entry names a larger agent than its owner. Each agent's inbox collects the forward
// entries that name it, and is then matched against its own list.

/** Marks in a twin array for entries that have no twin. */
export const ONE_WAY = -1;
export const REPEATED = -2;

/** A larger instance fills its inboxes in several rounds, to keep within memory. */
const INBOX_ROOM = 1 << 26;

interface Lists {
  readonly offsets: Int32Array;
  readonly choices: Int32Array;
}

export interface Twins {
  /** By position in `choices`: its twin, or a mark. An agent who lists itself has a one-way entry. */
  readonly twin: Int32Array;
  /** How many entries have a mark. */
  readonly marked: number;
}

/** The inboxes of the agents in `[low, high)`, one after another. */
interface Inboxes {
  readonly low: number;
  readonly high: number;
  /** Two for each entry: the entry, and its owner, which would be a cache miss to look up. */
  readonly items: Int32Array;
  /** By agent: `base` plus the entries before its inbox. Posting moves that to the inbox's end. */
  readonly next: Int32Array;
  readonly base: number;
}

/** In a market only the first group has forward entries; `forwardEnd` is where it ends. */
export function findTwins(lists: Lists, forwardEnd: number, room = INBOX_ROOM): Twins {
  const agentCount = lists.offsets.length - 1;
  const twin = new Int32Array(lists.choices.length);
  const next = new Int32Array(agentCount + 1);
  countForward(lists, forwardEnd, next);
  accumulate(next);
  const entryOf = new Int32Array(agentCount).fill(-1);
  const total = next[agentCount];
  let items = new Int32Array(2 * Math.min(room, total));
  let pairs = 0;
  for (let low = forwardEnd < agentCount ? forwardEnd : 0, high; low < agentCount; low = high) {
    const base = next[low];
    high = total - base <= room ? agentCount : low + 1;
    while (high < agentCount && next[high + 1] - base <= room) high++;
    if (2 * (next[high] - base) > items.length) items = new Int32Array(2 * (next[high] - base));
    const inboxes = { low, high, items, next, base };
    post(lists, Math.min(forwardEnd, high), inboxes);
    pairs += linkAll(lists, inboxes, entryOf, twin);
  }
  return { twin, marked: twin.length - 2 * pairs };
}

function countForward({ offsets, choices }: Lists, forwardEnd: number, counts: Int32Array): void {
  for (let agent = 0; agent < forwardEnd; agent++) {
    for (let entry = offsets[agent], end = offsets[agent + 1]; entry < end; entry++)
      if (choices[entry] > agent) counts[choices[entry] + 1]++;
  }
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

function post({ offsets, choices }: Lists, forwardEnd: number, inboxes: Inboxes): void {
  const { low, high, items, next, base } = inboxes;
  for (let agent = 0; agent < forwardEnd; agent++) {
    const least = Math.max(low, agent + 1);
    for (let entry = offsets[agent], end = offsets[agent + 1]; entry < end; entry++) {
      const other = choices[entry];
      if (other < least || other >= high) continue;
      const at = 2 * (next[other]++ - base);
      items[at] = entry;
      items[at + 1] = agent;
    }
  }
}

function linkAll(
  { offsets, choices }: Lists,
  { low, high, items, next, base }: Inboxes,
  entryOf: Int32Array,
  twin: Int32Array,
): number {
  let pairs = 0;
  for (let agent = low, start = 0; agent < high; start = next[agent++] - base) {
    indexBackward(choices, agent, offsets[agent], offsets[agent + 1], entryOf, twin);
    pairs += link(items, start, next[agent] - base, offsets[agent], entryOf, twin);
  }
  return pairs;
}

function indexBackward(
  choices: Int32Array,
  agent: number,
  start: number,
  end: number,
  entryOf: Int32Array,
  twin: Int32Array,
): void {
  for (let entry = start; entry < end; entry++) {
    const other = choices[entry];
    if (other > agent) continue;
    const isRepeat = entryOf[other] >= start;
    twin[entry] = isRepeat ? REPEATED : ONE_WAY;
    if (!isRepeat) entryOf[other] = entry;
  }
}

/** An inbox ascends, so one owner's entries stand together. Returns the number of pairs linked. */
function link(
  inbox: Int32Array,
  start: number,
  end: number,
  listStart: number,
  entryOf: Int32Array,
  twin: Int32Array,
): number {
  let pairs = 0;
  for (let at = start, lastOwner = -1; at < end; at++) {
    const entry = inbox[2 * at];
    const owner = inbox[2 * at + 1];
    const answer =
      owner === lastOwner ? REPEATED : entryOf[owner] < listStart ? ONE_WAY : entryOf[owner];
    lastOwner = owner;
    twin[entry] = answer;
    if (answer < 0) continue;
    twin[answer] = entry;
    pairs++;
  }
  return pairs;
}
