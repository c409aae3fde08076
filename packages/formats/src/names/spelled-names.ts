import type { Roster } from '@popmatch/graph-core';
import { gather, keepFetched } from '@popmatch/graph-core/internal/arrays';
import { byteSet } from '../bytes/ascii.js';
import { ByteWriter } from '../bytes/byte-writer.js';
import { Agents } from './agents.js';

const ORDINARY = byteSet('0123456789_').fill(1, 65, 91).fill(1, 97, 123);

/** Whether each agent's symbol is its own number, and no name is empty. */
function isInOrder(symbols: Int32Array, starts: Int32Array): boolean {
  for (let agent = 0; agent < symbols.length; agent++)
    if (symbols[agent] !== agent || starts[agent] === starts[agent + 1]) return false;
  return true;
}

function isOrdinary(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (ORDINARY[bytes[at]] === 0) return false;
  return true;
}

/** Each agent's name as a format spells it, encoded once and copied for each mention. */
export class SpelledNames {
  private constructor(
    readonly bytes: Uint8Array,
    private readonly starts: Int32Array,
  ) {}

  static from(count: number, spell: (agent: number, out: ByteWriter) => void): SpelledNames {
    const out = new ByteWriter(16 * count);
    const starts = new Int32Array(count + 1);
    for (let agent = 0; agent < count; agent++) {
      spell(agent, out);
      starts[agent + 1] = out.length;
    }
    return new SpelledNames(out.view(), starts);
  }

  /** `escape` sees only the names with more than letters, digits and underscores. */
  static escaped(roster: Roster, escape: (name: string) => string): SpelledNames {
    const { names, symbols } = Agents.of(roster);
    const spelled = names.pool.subarray(0, names.startOf(roster.agentCount));
    // Files that programs write mostly declare plain names in order, and those need no copy.
    if (isInOrder(symbols, names.starts) && isOrdinary(spelled))
      return new SpelledNames(spelled, names.starts);
    return SpelledNames.from(roster.agentCount, (agent, out) => {
      const start = names.startOf(symbols[agent]);
      const end = names.startOf(symbols[agent] + 1);
      let at = start;
      while (at < end && ORDINARY[names.pool[at]]) at++;
      if (at === end && end > start) out.copy(names.pool, start, end);
      else out.text(escape(roster.nameOf(agent)));
    });
  }

  /** Brings these agents' names into the cache. */
  fetch(agents: Int32Array): void {
    const starts = gather(this.starts, agents);
    let bits = 0;
    for (let at = 0; at < starts.length; at++) bits |= this.bytes[starts[at]];
    keepFetched(bits);
  }

  write(out: ByteWriter, agent: number): void {
    out.copy(this.bytes, this.starts[agent], this.starts[agent + 1]);
  }
}
