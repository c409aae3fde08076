// Traits are the contact columns that hold a fact about each person, such as the class.
import { advice, setting } from '../advice.js';
import { quote } from '../errors.js';
import type { NameIndex } from '../model/names.js';
import type { Contacts, Roster } from '../model/preferences.js';
import { asEntries, asName } from '../model/shapes.js';
import { readByName, type Stated } from './spec.js';

/** Case and the spaces around it do not count, in the name of a trait or in a value. */
export const traitKey = (text: string): string => text.trim().toLowerCase();

export function traitNames({ contacts }: Roster): string[] {
  return contacts?.traits?.map((column) => contacts.headers[column]) ?? [];
}

/** By person: the value's key, which is empty for none. Undefined if there is no such trait. */
export function traitValues({ contacts, groups }: Roster, trait: string): string[] | undefined {
  const column = contacts?.traits?.find((at) => traitKey(contacts.headers[at]) === traitKey(trait));
  if (!contacts || column === undefined) return undefined;
  return Array.from({ length: groups[0].end }, (_, person) =>
    traitKey(contacts.of(person)[column]),
  );
}

export function requireTrait({ preferences, refuse }: Stated, trait: string, name: string): void {
  const known = traitNames(preferences);
  if (known.some((each) => traitKey(each) === traitKey(trait))) return;
  const others = known.length > 0 ? `The traits are ${known.map(quote).join(', ')}. ` : '';
  refuse(
    name,
    `There is no trait ${quote(trait)}.`,
    advice`${others}If it is a column of the people, use ${setting('column', `${trait}=trait`)}.`,
  );
}

/** The field `traits` of instance JSON. */
export function readTraits(json: unknown, index: NameIndex): Contacts {
  const traits = readByName(json, 'traits', (trait, byPerson, path) => {
    const values = asEntries(byPerson, path, 'an object from people to values');
    return [
      trait,
      new Map(
        values.map(([name, value]) => [index.require(name, 0, { path }), asName(value, path)]),
      ),
    ];
  });
  const [headers, columns] = [[...traits.keys()], [...traits.values()]];
  return {
    headers,
    of: (agent) => columns.map((values) => values.get(agent) ?? ''),
    traits: [...headers.keys()],
  };
}

export function writeTraits({ contacts, groups, nameOf }: Roster): object | undefined {
  const people = [...Array(groups[0].end).keys()];
  const columnOf = (column: number): [string, object] => [
    contacts?.headers[column] ?? '',
    Object.fromEntries(
      people
        .map((person) => [nameOf(person), contacts?.of(person)[column]] as const)
        .filter(([, value]) => value),
    ),
  ];
  return contacts?.traits?.length ? Object.fromEntries(contacts.traits.map(columnOf)) : undefined;
}
