// Lists that stand whole in a cell or on a line. They are noted as ranges of bytes, and read once every
// agent is declared. Most are plain: names between separators, and perhaps ties. Those are cut
// without making a string, which is several times faster; any other goes to `ListSplitter`.
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { quote } from '@popmatch/graph-core/text';
import { byteSet, CLOSE_PAREN, OPEN_PAREN, QUOTE, SPACE } from './bytes/ascii.js';
import { decode } from './bytes/text.js';
import type { Draft } from './draft.js';
import { FILE_LIMITS } from './limits.js';
import type { Agents } from './names/agents.js';
import { meansNothing } from './names/fold.js';
import { ListSplitter } from './names/split-list.js';
import { isBare, SAMPLED_LISTS, separatorOf, splitTyped } from './names/typed-lists.js';

const SEPARATORS = ',;|>()';
/** What ends a name that may have spaces, and what ends one that may not. */
const ENDS_PHRASE = byteSet(`${SEPARATORS}"[]`).fill(1, 0, SPACE);
const ENDS_WORD = byteSet(`${SEPARATORS}"[] `).fill(1, 0, SPACE);
const BETWEEN = byteSet(',;|> \t');
/** A word with only these means the same to `ListSplitter`, unless it is a name. */
const ORDINARY = byteSet('0123456789_-').fill(1, 65, 91).fill(1, 97, 123);

/** What the names have in them at most, which decides how a list can be cut. */
function spellingOf({ names, symbols, corrections }: Agents): 'words' | 'phrases' | 'anything' {
  let hasSpaces = corrections.size > 0;
  for (let agent = 0; agent < symbols.length; agent++) {
    const end = names.startOf(symbols[agent] + 1);
    for (let at = names.startOf(symbols[agent]); at < end; at++) {
      if (ENDS_PHRASE[names.pool[at]]) return 'anything';
      hasSpaces ||= names.pool[at] === SPACE;
    }
  }
  return hasSpaces ? 'phrases' : 'words';
}

export class WholeLists {
  /** By list: its record, its start and its end. A start of -1 means that it is in `texts`. */
  private readonly ranges = new IntList();
  private readonly texts = new Map<number, string>();
  /** By name in the list being cut: its start, its end, and 1 if it ties with the one before. */
  private readonly cuts = new IntList();
  /** By symbol: 1 if it is just a name, -1 if not, or 0 if it was not looked at. */
  private readonly bare = new IntList();
  private splitter?: ListSplitter;

  constructor(
    private readonly draft: Draft,
    private readonly bytes: Uint8Array,
  ) {}

  add(record: number, start: number, end: number): void {
    this.ranges.push(record);
    this.ranges.push(start);
    this.ranges.push(end);
  }

  /** For a list whose bytes are not its text. */
  addText(record: number, text: string): void {
    this.add(record, -1, 0);
    this.texts.set(record, text);
  }

  /** Each list that still counts, with its record. */
  *[Symbol.iterator](): Generator<[number, string]> {
    const { items, length } = this.ranges;
    for (let at = 0; at < length; at += 3)
      if (this.draft.groupOf(items[at]) >= 0) yield [items[at], this.textAt(at)];
  }

  /** Whether one of the first `most` lists names an agent of `group`. */
  namesAnyOf(group: number, most: number): boolean {
    const splitter = (this.splitter ??= new ListSplitter(this.draft.agents()));
    let found = 0;
    for (let at = 0; at < Math.min(this.ranges.length, 3 * most); at += 3)
      splitter.split(this.textAt(at), group, { add: () => found++, stranger: () => undefined });
    return found > 0;
  }

  /** Gives `take` each name in each list, while the names are not known yet. */
  mention(take: (symbol: number, record: number) => void): void {
    const { draft, cuts } = this;
    const { items, length } = this.ranges;
    const first: string[] = [];
    for (const [, list] of this)
      if (!meansNothing(list) && first.push(list) === SAMPLED_LISTS) break;
    const separator = separatorOf(first);
    // Few names come again and again, and encoding each mention would take most of the time.
    const symbols = new Map<string, number>();
    for (let at = 0; at < length; at += 3) {
      const record = items[at];
      if (draft.groupOf(record) < 0) continue;
      if (items[at + 1] >= 0 && this.cutBare(items[at + 1], items[at + 2], separator)) {
        for (let name = 0; name < cuts.length; name++) take(cuts.items[name], record);
        continue;
      }
      const list = this.textAt(at);
      for (const name of meansNothing(list) ? [] : splitTyped(list, separator)) {
        let symbol = symbols.get(name);
        if (symbol === undefined) symbols.set(name, (symbol = draft.names.internText(name)));
        take(symbol, record);
      }
    }
  }

  /** Gives each record its list. */
  read(): void {
    const { draft } = this;
    const { items, length } = this.ranges;
    const spelling = length > 0 ? spellingOf(draft.agents()) : 'anything';
    for (let at = 0; at < length; at += 3) {
      const [record, start, end] = [items[at], items[at + 1], items[at + 2]];
      if (draft.groupOf(record) < 0) continue;
      draft.openList(record);
      const isRead =
        start >= 0 &&
        ((spelling === 'words' && this.cut(start, end, ENDS_WORD) && this.addWords()) ||
          (spelling !== 'anything' &&
            this.cut(start, end, spelling === 'words' ? ENDS_WORD : ENDS_PHRASE) &&
            this.addExact(record)));
      if (!isRead) this.split(record, this.textAt(at));
      draft.closeList(record);
    }
  }

  private textAt(at: number): string {
    const { items } = this.ranges;
    return this.texts.get(items[at]) ?? decode(this.bytes, items[at + 1], items[at + 2]);
  }

  /** Fills `cuts` with the symbols between separators. False if one is more than a name. */
  private cutBare(from: number, end: number, separator = '\0'): boolean {
    const { bytes, cuts, bare } = this;
    const { names } = this.draft;
    const mark = separator.charCodeAt(0);
    if (separator.length > 1) return false;
    cuts.length = 0;
    for (let at = from; at < end; at++) {
      while (at < end && bytes[at] === SPACE) at++;
      const start = at;
      while (at < end && bytes[at] !== mark) at++;
      let last = at;
      while (last > start && bytes[last - 1] === SPACE) last--;
      if (last === start) continue;
      if (bytes[start] === QUOTE || last - start > FILE_LIMITS.nameBytes) return false;
      const symbol = names.intern(bytes, start, last);
      if (bare.get(symbol) === 0) bare.set(symbol, isBare(names.text(symbol)) ? 1 : -1);
      if (bare.items[symbol] < 0) return false;
      cuts.push(symbol);
    }
    return true;
  }

  /** Fills `cuts`. False if the list has more than names, separators and ties. */
  private cut(from: number, end: number, endsName: Uint8Array): boolean {
    const { bytes, cuts } = this;
    let inTie = -1;
    cuts.length = 0;
    for (let at = from; at < end;) {
      const byte = bytes[at++];
      if (BETWEEN[byte]) continue;
      if (byte === OPEN_PAREN || byte === CLOSE_PAREN) {
        if ((byte === OPEN_PAREN) === inTie >= 0) return false;
        inTie = byte === OPEN_PAREN ? 0 : -1;
        continue;
      }
      const start = byte === QUOTE ? at : --at;
      if (byte === QUOTE) while (at < end && bytes[at] !== QUOTE) at++;
      else while (at < end && endsName[bytes[at]] === 0) at++;
      let last = at;
      if (byte === QUOTE && at++ === end) return false;
      while (last > start && bytes[last - 1] === SPACE) last--;
      if (last === start || last - start > FILE_LIMITS.nameBytes) return false;
      cuts.push(start);
      cuts.push(last);
      cuts.push(Number(inTie >= 0 && inTie++ > 0));
    }
    return inTie < 0;
  }

  /** Adds ordinary words as they are spelt. They are looked up later, in batches. */
  private addWords(): boolean {
    const { bytes, draft } = this;
    const { items, length } = this.cuts;
    // Two words may be a phrase for nothing, such as "no preference".
    if (length === 6 && items[1] - items[0] === 2 && /no/i.test(decode(bytes, items[0], items[1])))
      return false;
    for (let at = 0; at < length; at += 3)
      for (let byte = items[at]; byte < items[at + 1]; byte++)
        if (!ORDINARY[bytes[byte]]) return false;
    for (let at = 0; at < length; at += 3) {
      if (items[at + 2]) draft.add(draft.names.intern(bytes, items[at], items[at + 1]), true);
      else draft.choices.pushSpelling(bytes, items[at], items[at + 1]);
    }
    return true;
  }

  /** Adds the pieces if each is exactly a candidate's name. */
  private addExact(record: number): boolean {
    const { bytes, draft } = this;
    const { items, length } = this.cuts;
    const agents = draft.agents();
    const candidates = agents.bySymbol[agents.opposite(draft.groupOf(record))];
    for (let at = 0; at < length; at += 3) {
      items[at] = draft.names.intern(bytes, items[at], items[at + 1], false);
      if (items[at] < 0 || candidates.get(items[at]) <= 0) return false;
    }
    for (let at = 0; at < length; at += 3) draft.add(items[at], items[at + 2] === 1);
    return true;
  }

  private split(record: number, text: string): void {
    const { draft } = this;
    const agents = draft.agents();
    const isBalanced = (this.splitter ??= new ListSplitter(agents)).split(
      text,
      agents.opposite(draft.groupOf(record)),
      {
        add: (agent, isTied) => draft.add(agents.symbols[agent], isTied),
        stranger: (name) => draft.stranger(record, name),
      },
    );
    if (isBalanced) return;
    const problem = `The brackets in ${quote(text.trim())} do not mark ties.`;
    draft.findings.fail('SYNTAX', problem, 'Write a tie as (A, B).', draft.placeOf(record));
  }
}
