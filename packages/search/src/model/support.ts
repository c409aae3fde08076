// Rules out odd sets with loose ends. If an inner agent is linked to nobody but its partner, it can be
// minus instead, with its partner plus, and every pair stays covered. So each popular matching has roles
// in which every inner agent has a second link. Short lists have few odd cycles for such links to run
// along, so unit propagation then removes most inner agents.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type Cnf, FALSE } from '../cnf.js';
import type { Ladders } from './ladder.js';
import type { Outline } from './outline/outline.js';

/** On longer lists, on average, nearly every inner agent has links to spare. */
const SHORT_LIST = 7;

export function* requireSecondLinks(
  instance: Instance,
  cnf: Cnf,
  ladders: Ladders,
  outline: Outline,
): Steps {
  const { agentCount, offsets, twin } = instance;
  if (twin.length >= SHORT_LIST * agentCount) return;
  const { plus, minus, underPlus, underMinus } = ladders;
  /** A literal that implies `own`, and one of the other two. */
  const linkOf = (own: number, first: number, second: number): number => {
    if (own === FALSE || (first === FALSE && second === FALSE)) return FALSE;
    const link = cnf.variable();
    cnf.add(-link, own);
    cnf.add(-link, first, second);
    return link;
  };
  for (let agent = 0; agent < agentCount; agent++) {
    const [ofPlus, ofMinus] = [[-underPlus.has[agent]], [-underMinus.has[agent]]];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (outline.mayLink(entry) === FALSE) continue;
      const back = twin[entry];
      ofPlus.push(
        linkOf(underPlus.worse[entry], underPlus.better[back], plus.worse[back]),
        linkOf(underPlus.better[entry], underPlus.worse[back], FALSE),
      );
      ofMinus.push(
        linkOf(underMinus.worse[entry], underMinus.better[back], minus.better[back]),
        linkOf(underMinus.better[entry], underMinus.worse[back], minus.worse[back]),
      );
    }
    cnf.addAny(ofPlus);
    yield cnf.addAny(ofMinus);
  }
}
