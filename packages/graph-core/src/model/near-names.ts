// Tells a slip of the hand from another name. "Flim" is close to "Film", but "Room 12" is not close
// to "Room 13", and "Solar Car" is close to nobody called "Omar Okafor".
import type { Group, Roster } from './preferences.js';

/** Caps on the search for a suggestion, so that an error stays quick on a huge instance. */
const COMPARED_NAMES = 200_000;
const COMPARED_CHARACTERS = 120;

/** A name without case, accents and punctuation, which is how names are compared here. */
export function nearKey(name: string): string {
  const text = name.slice(0, COMPARED_CHARACTERS).toLowerCase();
  if (/^[a-z\d]+( [a-z\d]+)*$/.test(text)) return text;
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{N}+#]+/gu, ' ')
    .trim();
}

/** The fewest letters to add, drop, change or swap with a neighbour; Infinity if above `most`. */
function editDistance(a: string, b: string, most: number): number {
  let [older, above]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(
        Math.min(above[j] + 1, row[j - 1] + 1, changed, isSwap ? older[j - 2] + 1 : Infinity),
      );
    }
    if (Math.min(...row) > most) return Infinity;
    [older, above] = [above, row];
  }
  return above[b.length] > most ? Infinity : above[b.length];
}

/** The numbers and lone letters, which tell apart the members of a series such as "Lab A", "Lab B". */
const marksOf = (key: string): string => key.match(/\d+|(?<= )[a-z]$|\b[ivx]+$/g)?.join() ?? '';

/** How many slips part two {@link nearKey}s, or Infinity if they are more likely two names. */
export function typoDistance(a: string, b: string): number {
  if (a === b) return a === '' ? Infinity : 0;
  if (Math.abs(a.length - b.length) > 3) return Infinity;
  // Digits do not count, so that codes such as "C001" and "F001" are not close.
  const longer = Math.max(a.replace(/\d/g, '').length, b.replace(/\d/g, '').length);
  const most = longer < 2 ? 0 : longer < 8 ? 1 : longer < 16 ? 2 : 3;
  if (Math.abs(a.length - b.length) > most) return Infinity;
  const [marks, otherMarks] = [marksOf(a), marksOf(b)];
  const isSeries = /\d/.test(marks + otherMarks) || (marks !== '' && otherMarks !== '');
  return isSeries && marks !== otherMarks ? Infinity : editDistance(a, b, most);
}

/**
 * The name in `group` that was most likely meant, or null: the nearest by typing, or else the only
 * one that has all of its words, as "Robot Arm" has for "Robot" and "Ann Li" for "Li, Ann".
 */
export function nearestName(
  name: string,
  { start, end }: Group,
  nameOf: Roster['nameOf'],
): string | null {
  const wanted = nearKey(name);
  const words = wanted.split(' ');
  const fuller: string[] = [];
  let nearest: string | null = null;
  let least = Infinity;
  for (let agent = start; agent < Math.min(end, start + COMPARED_NAMES); agent++) {
    const key = nearKey(nameOf(agent));
    const distance = typoDistance(wanted, key);
    if (distance < least) [nearest, least] = [nameOf(agent), distance];
    if (wanted !== '' && words.every((word) => ` ${key} `.includes(` ${word} `)))
      fuller.push(nameOf(agent));
  }
  return nearest ?? (fuller.length === 1 ? fuller[0] : null);
}
