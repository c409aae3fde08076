import type { Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { placeAt, type Text } from '../bytes/text.js';
import type { Agents } from './agents.js';

/** Pairs of names from one file, as symbols, to be looked up once the agents are known. */
export class PairList {
  private readonly symbols = new IntList();
  private readonly positions = new IntList();

  constructor(private readonly text: Text) {}

  add(first: number, second: number, position: number): void {
    this.symbols.push(first);
    this.symbols.push(second);
    this.positions.push(position);
  }

  readonly placeOf = (pair: number): Place => placeAt(this.text, this.positions.get(pair));

  /**
   * Two agents for each pair, the first group's first. The columns are turned round when more
   * names fit that way, or as many and `isTurned`; a single pair when only that fits.
   */
  resolve(agents: Agents, isTurned = false): Int32Array {
    const symbols = this.symbols.view();
    const last = agents.opposite(0);
    const fit = (at: number, turn: number): number =>
      Number(agents.find(symbols[at + turn], 0) >= 0) +
      Number(agents.find(symbols[at + 1 - turn], last) >= 0);
    const fitsAll = (turn: number): boolean => {
      for (let at = 0; at < symbols.length; at += 2) if (fit(at, turn) < 2) return false;
      return true;
    };
    const stated = Number(isTurned);
    const usual = fitsAll(stated) || !fitsAll(1 - stated) ? stated : 1 - stated;
    const pairs = new Int32Array(symbols.length);
    for (let at = 0; at < symbols.length; at += 2) {
      const fits = fit(at, usual);
      const turn = fits < 2 && fit(at, 1 - usual) > fits ? 1 - usual : usual;
      for (let end = 0; end < 2; end++) {
        const symbol = symbols[at + (end ^ turn)];
        pairs[at + end] = agents.find(symbol, end * last);
        if (pairs[at + end] < 0)
          throw agents.missing(agents.names.text(symbol), end * last, this.placeOf(at / 2));
      }
    }
    return pairs;
  }
}
