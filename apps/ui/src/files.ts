// Files that come in, and files that go out.

/** Long enough for a "Save as" dialog to be answered. */
const KEPT_MILLISECONDS = 600_000;

export function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}

type Role = 'lists' | 'capacities' | 'pools' | 'costs';

/** A guess from a file's name at what it holds. A page shows the guess, and can change it. */
export function roleOfFile(name: string): Role {
  if (/capacit|seats|quota/i.test(name)) return 'capacities';
  if (/\.dat$|(?<![a-z])(pools?|loads)(?![a-z])/i.test(name)) return 'pools';
  return /(?<![a-z])costs?(?![a-z])/i.test(name) ? 'costs' : 'lists';
}

const wordsOf = (name: string): string[] =>
  name
    .replace(/\.\w+$/, '')
    .toLowerCase()
    .split(/\P{L}+/u)
    .map((word) => word.replace(/s$/, ''));

/** A picker lists files by name, not by side. The side that the capacities are named after goes second. */
export function withSeatsSecond<File extends { readonly role: Role }>(
  files: readonly File[],
  nameOf: (file: File) => string,
): readonly File[] {
  const having = (wanted: Role): File[] => files.filter(({ role }) => role === wanted);
  const seats = having('capacities').flatMap((file) => wordsOf(nameOf(file)));
  const shared = (file: File): number =>
    wordsOf(nameOf(file)).filter((word) => word !== '' && seats.includes(word)).length;
  const [first, second, third] = having('lists');
  if (!second || third || shared(first) <= shared(second)) return files;
  return files.map((file) => (file === first ? second : file === second ? first : file));
}
