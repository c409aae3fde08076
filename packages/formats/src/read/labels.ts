// What the groups are called: by a column, by the headers, or by the names of the files.
import type { Text } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import {
  type GroupLabel,
  labelsOfAllocation,
  labelsOfFiles,
  nounIn,
  statedLabel,
} from '../names/group-names.js';
import { isGrid } from '../options.js';
import type { Layout } from '../reading/layout.js';
import { itemsOf, wordsOf } from '../tables/headers.js';

/** What the header calls the rows and the columns: "students" and "projects" for `StudentID \ ProjectID`. */
export function nounsIn(corner = ''): (string | undefined)[] {
  const [rows = '', across = ''] = corner.split(/[\\/]/);
  return [rows, across].map((part) => nounIn(wordsOf(part)));
}

const nounsOf = ({ headers, name }: Layout): (string | undefined)[] => nounsIn(headers[name[0]]);

/** The noun in the header of a choice, such as "projects" for "First choice of project". */
export const nounOfChoice = (header: string): string | undefined =>
  nounIn(wordsOf(header).replace(/^candidate$|\b(\d+\w\w|first) place\b/, ''));

const textsOf = (layouts: readonly Layout[]): Text[] => layouts.map(({ table }) => table.text);

/** With a table for each side, a group column names that table's one group. */
export function labelsOfSides(sides: readonly (readonly Layout[])[]): GroupLabel[] {
  const stated = sides.map(([layout]) => layout.table.top[layout.firstRow]?.cells[layout.group]);
  if (stated.every(Boolean) && fold(stated[0]) !== fold(stated[1])) return stated.map(statedLabel);
  const [[first, across], [second]] = sides.map(([layout]) => nounsOf(layout));
  return labelsOfFiles(sides.map(textsOf), [first, second === first ? across : second]);
}

export function labelsOfBoth(layout: Layout): GroupLabel[] {
  const { headers, name } = layout;
  const [[own, across], candidate] = [nounsOf(layout), layout.first('candidate')];
  const other = candidate < 0 ? across : nounIn(wordsOf(headers[candidate]));
  if (own && other && own !== other) return [own, other].map(statedLabel);
  return (candidate < 0 ? ['rows', 'columns'] : [headers[name[0]], headers[candidate]]).map(
    (each) => ({ name: each }),
  );
}

export function labelsOfPeople(people: readonly Layout[], places: readonly Layout[]): GroupLabel[] {
  const [layout] = people;
  const column = Math.max(layout.first('candidate'), layout.first('choice'));
  const { headers, reading } = layout;
  const asked =
    (isGrid(reading.shape) ? itemsOf(headers)[column]?.question : headers[column]) ?? '';
  const [own, across] = nounsOf(layout);
  const noun = (places[0] && nounsOf(places[0])[0]) ?? across ?? nounOfChoice(asked);
  return labelsOfAllocation([textsOf(people), textsOf(places.slice(0, 1))], [own, noun]);
}
