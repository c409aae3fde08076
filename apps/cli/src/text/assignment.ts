import { type Instance, type Matching, ownerOf, rankOf } from '@popmatch/graph-core';
import { scheduleOf } from '@popmatch/graph-core/internal/event';
import { forPeople, withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { withPins } from '@popmatch/graph-core/internal/model';
import { tableLines } from './table.js';

/** A row for each pair, with the ranks that were given. With periods it is the timetable. */
export async function assignmentLines(solved: Instance, matching: Matching): Promise<string[]> {
  const { instance, lift } = withPins(withGroupLabels(forPeople(solved)));
  const { groups, nameOf, neighbors, twin, oneSided } = instance;
  const { periods, cells } = scheduleOf(solved, matching) ?? {};
  if (periods && cells)
    return tableLines([
      [groups[0].name, ...periods],
      ...cells.map((row, person) => [nameOf(person), ...row.map((cell) => cell || '-')]),
    ]);
  const rows = Array.from(lift(matching), (entry) => [
    nameOf(ownerOf(instance, entry)),
    nameOf(neighbors[entry]),
    String(rankOf(instance, entry) || ''),
    String(rankOf(instance, twin[entry]) || ''),
  ]);
  const header = [groups[0].name, groups[1]?.name ?? 'partner', 'rank'];
  return rows.length > 0
    ? tableLines([[...header, oneSided ? '' : "partner's rank"], ...rows])
    : [];
}
