// Splits a list that was typed as one piece of text. Names may hold spaces and separators, so at
// each point the longest run of tokens that is a known name wins. Parentheses or `=` mark a tie.
import { type Agents, NOBODY, UNKNOWN } from './agents.js';

const TOKEN = /"[^"\n]*"|[,;|>=()[\]]|[^\s,;|>=()[\]]+/g;
const PUNCTUATION = /^[,;|>=()[\]]$/;
/** What marks or parts the items of a list, unless it is in a name. */
const LIST_MARK = /^(\d+[.:]|[/*\u2022])$/;

/** Takes the choices of a list, best first. */
export interface ListSink {
  add(agent: number, tiesWithLast: boolean): void;
  stranger(name: string): void;
}

/** Finds a name as it stands, or inside the quotes of a program's list. */
function findQuoted(agents: Agents, name: string, group: number): number {
  const agent = agents.findText(name, group);
  return agent === UNKNOWN && /^(["']).*\1$/.test(name)
    ? agents.findText(name.slice(1, -1), group)
    : agent;
}

export class ListSplitter {
  /** The most tokens in a name. */
  private longest = 1;

  constructor(private readonly agents: Agents) {
    const { agentCount, nameOf } = agents.roster;
    const count = (name: string): void => {
      this.longest = Math.max(this.longest, name.match(TOKEN)?.length ?? 0);
    };
    for (let agent = 0; agent < agentCount; agent++) count(nameOf(agent));
    for (const name of agents.corrections.keys()) count(name);
  }

  /** Gives `sink` the agents of `group` that `text` lists. False if its brackets do not mark ties. */
  split(text: string, group: number, sink: ListSink): boolean {
    const tokens =
      this.agents.findText(text.trim(), group) === NOBODY ? [] : [...text.matchAll(TOKEN)];
    /** How many names the open tie has so far, or -1 outside one. */
    let inTie = -1;
    let isEqual = false;
    for (let at = 0; at < tokens.length;) {
      const [agent, count] = this.longestName(text, tokens, at, group);
      const token = tokens[at][0];
      if (inTie < 0 && count === 1 && /^\d+$/.test(token) && tokens[at + 1]?.[0] === ')') at++;
      else if (agent >= 0) sink.add(agent, (inTie >= 0 && inTie++ > 0) || isEqual);
      else if (token === '(' || token === ')') {
        if ((token === '(') === inTie >= 0) return false;
        inTie = token === '(' ? 0 : -1;
      } else if (token === '[' && at > 0) return false;
      else if (agent !== NOBODY && !PUNCTUATION.test(token) && !LIST_MARK.test(token)) {
        const last = tokens[this.endOfStranger(text, tokens, at, group)];
        sink.stranger(
          text.slice(tokens[at].index, last.index + last[0].length).replace(/^(["'])(.*)\1$/, '$2'),
        );
        at = tokens.indexOf(last, at) + 1;
        continue;
      }
      isEqual = agent < 0 && token === '=' && at > 0;
      at += count;
    }
    return inTie < 0;
  }

  /** The last token of an unknown name. It runs up to a separator, or to the next known name. */
  private endOfStranger(
    text: string,
    tokens: RegExpExecArray[],
    first: number,
    group: number,
  ): number {
    const hasSeparators = /[,;|>]/.test(text);
    let last = first;
    while (
      (this.longest > 1 || hasSeparators) &&
      last + 1 < tokens.length &&
      !PUNCTUATION.test(tokens[last + 1][0]) &&
      !/["\n]/.test(text.slice(tokens[last].index, tokens[last + 1].index + 1)) &&
      (hasSeparators || this.longestName(text, tokens, last + 1, group)[0] < 0)
    )
      last++;
    return last;
  }

  private longestName(
    text: string,
    tokens: RegExpExecArray[],
    at: number,
    group: number,
  ): [number, number] {
    for (let count = Math.min(this.longest, tokens.length - at); count > 1; count--) {
      const last = tokens[at + count - 1];
      const name = text.slice(tokens[at].index, last.index + last[0].length);
      // "1,0" is two names here, not a number with a decimal comma.
      const agent = /^\d+,0+$/.test(name) ? UNKNOWN : findQuoted(this.agents, name, group);
      if (agent !== UNKNOWN) return [agent, count];
    }
    const token = tokens[at][0];
    return [PUNCTUATION.test(token) ? UNKNOWN : findQuoted(this.agents, token, group), 1];
  }
}
