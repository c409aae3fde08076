import type { Contacts } from './preferences.js';

/** The contact columns that all participants may see. */
export function sharedContacts({ headers, of, confidential = [] }: Contacts): Contacts {
  const shared = (cells: readonly string[]): string[] =>
    cells.filter((_, column) => !confidential.includes(column));
  return { headers: shared(headers), of: (agent) => shared(of(agent)) };
}
