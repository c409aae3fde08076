// Header words are data: lists of phrases between commas, in lower case and without accents. A phrase
// also stands for its plural. In it, `*` is any letters, and `a|b` is either word.

const compiled = new Map<string, RegExp>();

function patternOf(vocabulary: string): RegExp {
  let pattern = compiled.get(vocabulary);
  if (pattern) return pattern;
  const phrases = vocabulary
    .split(/,\s*/)
    .sort((a, b) => b.length - a.length)
    .map((phrase) => phrase.replace(/\S+/g, '(?:$&)').replaceAll('*', '[a-z]*'));
  // Only Latin letters bound a word, as Chinese and Japanese have no spaces.
  pattern = new RegExp(`(?<![a-z])(?:${phrases.join('|')})s?(?![a-z])`, 'g');
  compiled.set(vocabulary, pattern);
  return pattern;
}

/** Whether one of the phrases stands anywhere in the words. */
export const mentions = (words: string, vocabulary: string): boolean =>
  vocabulary !== '' && words.search(patternOf(vocabulary)) >= 0;

export const withoutWords = (words: string, vocabulary: string): string =>
  words.replace(patternOf(vocabulary), '').replace(/ +/g, ' ').trim();

/** What people and places are called. */
export const NOUNS = `student, pupil, resident, intern, applicant, mentee, participant, member, employee, volunteer,
  camper, person, people, child, children, team, project, club, course, module, topic, seminar, workshop, lab,
  hospital, activity, activities, elective`;

/** Words that add nothing to what a header says. */
const FILLERS = `${NOUNS}, the, a, of, s, for, your, what is, de, d`;

/** Whether the words are one of the phrases, but for fillers and for those of `beside`. */
export function amountsTo(words: string, vocabulary: string, beside?: string): boolean {
  if (!mentions(words, vocabulary)) return false;
  const rest = withoutWords(words, vocabulary);
  return rest === '' || withoutWords(rest, beside ? `${beside}, ${FILLERS}` : FILLERS) === '';
}
