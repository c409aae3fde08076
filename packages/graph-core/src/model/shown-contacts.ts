import type { Contacts, Roster } from './preferences.js';

/** The contact columns that all participants may see. */
export function sharedContacts({
  headers,
  of,
  confidential = [],
  traits = [],
}: Contacts): Contacts {
  const kept = [...headers.keys()].filter((column) => !confidential.includes(column));
  const shared = (cells: readonly string[]): string[] => kept.map((column) => cells[column]);
  return {
    headers: shared(headers),
    of: (agent) => shared(of(agent)),
    traits: traits.map((column) => kept.indexOf(column)).filter((column) => column >= 0),
  };
}

/** The first group's agents by the value of a trait, such as their class. */
export interface Grouping {
  readonly trait: string;
  /** In the order of the values, with `7b` before `10a`. Those who have no value come last, under `''`. */
  readonly parts: readonly (readonly [value: string, agents: readonly number[]])[];
}

/** A grouping for each trait that somebody in the first group has. */
export function byTrait({ groups, contacts }: Roster): Grouping[] {
  return (contacts?.traits ?? []).flatMap((column) => {
    const parts = new Map<string, number[]>();
    for (let agent = 0; agent < groups[0].end; agent++) {
      const value = contacts?.of(agent)[column] ?? '';
      if (!parts.get(value)?.push(agent)) parts.set(value, [agent]);
    }
    const order = new Intl.Collator('en', { numeric: true });
    const sorted = [...parts].sort(([a], [b]) => Number(!a) - Number(!b) || order.compare(a, b));
    return sorted[0]?.[0] ? [{ trait: contacts?.headers[column] ?? '', parts: sorted }] : [];
  });
}
