// What a header says that its column is.
import { fold } from '../names/fold.js';
import { inEnglish } from './glossary.js';

const ORDINALS =
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth'.split(
    ' ',
  );
const CARDINALS = 'one two three four five six seven eight nine ten'.split(' ');
const ORDINAL = new RegExp(`\\b(${ORDINALS.join('|')})\\b`);
export const CHOICE_WORD =
  /\b(choices?|pref(erence)?s?|picks?|options?|wish(es)?|priorit(y|ies)|rank(ed|ings?|s)?|list)\b/;
/** The ways in which a header counts, the surest first. The first group of each is the ordinal. */
const COUNTS = [
  ORDINAL,
  /(\d+)(?:st|nd|rd|th)\b/,
  new RegExp(
    `(?<=\\b(?:choice|pref|preference|pick|option|wish|priority|rank) (?:no |number )?)(\\d+|[a-z]$|(?:${CARDINALS.join('|')})\\b)`,
  ),
  /(\d+)(?=\D*$)/,
];
/** Microsoft Forms puts "Points - " and "Feedback - " before each question of a quiz. */
const FREE_TEXT = /\b(why|reasons?|explain|comments?|notes?|remarks?|feedback)\b|^points /;
const ASKS_ORDER = /\bin order($| of\b| from\b)|^(please )?(order|sort|arrange) (the|these|your)\b/;

/** A header as lower-case English words without accents: `ProjectID` gives `project id`, and `choice_1` gives `choice 1`. */
export function wordsOf(header: string): string {
  const spaced = header
    .slice(0, 500)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{L})(\d)/gu, '$1 $2');
  const words = fold(spaced)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return inEnglish(words);
}

const OWN = '((your|recipient|student|pupil|child|participant|applicant|legal) (s )?)?';
const SUPERVISOR = '(supervisor|advis[oe]r|lecturer|professor|prof|teacher|tutor|instructor|pool)';

export const HEADERS = {
  group: /^(groups?|side|role|type|category|partition)$/,
  capacity:
    /\b(capacity|capacities|seats|quota|places|slots|spots|vacancies|openings)\b|^(cap|ub|max|maximum|limit|intake|upper( bound| limit)?|max(imum)? cap|cap max|(max(imum)? )?(work ?)?load)$|^(available |open )?(positions|spaces|posts)( available)?$|^max(imum)? (number|no|size|group|team|intake|load)\b|^(max(imum)?|how many|(number|num|no|nr)( of)?) (students|pupils|mentees|residents|people|interns|participants|positions|spaces|posts)\b/,
  /** What means seats in a table of places, or where the cells are ranges. */
  size: /^((group|team|class|project) )?size$|^((number|num|no|nr)( of)? )?(students|pupils|people|participants)$/,
  alsoName: /^(max|min|cap|lower|upper|limit|maximum|intake)$/,
  lowerQuota:
    /^(lower|min(imum)?)( (number|num|no|nr)( of)?)?( (group|team))?( (quota|cap|capacity|seats|places|slots|spots|spaces|positions|size|bound|limit|intake|load|enroll?ment|students|pupils|mentees|residents|people|interns|participants))?$|^(cap|capacity|quota|seats|places|size|students) (lower|min(imum)?)$|^lb$/,
  supervisor: new RegExp(
    `^(name of (the )?)?((project|main|lead|academic|faculty) )?${SUPERVISOR}s?( (s )?(name|id|code))?$|^supervised by$`,
  ),
  /** What else may own places, if a table of pools has its names. */
  owner:
    /^(department|dept|faculty|staff|owner|leader|school|company|organi[sz]ation|host|mentor)( (name|id|code))?$/,
  load: new RegExp(
    `^${SUPERVISOR} (s )?(max(imum)? ?)?(capacity|cap|(work ?)?load|limit|quota|students|max(imum)?)$|^(max(imum)? )?(work ?)?load$|^(max(imum)?|capacity|limit)\\b.* (per|of|for)( (this|each|the))? ${SUPERVISOR}$`,
  ),
  members: /^(members|projects?|places|courses|topics|clubs|labs)( (ids?|codes?|offered))?$/,
  pin: /\b(pre ?(assign|allocat|arrang|match)(ed|e?ment|ion)?s?|pinned|already (assigned|allocated|placed|matched)|must (be|get|go))\b|^(pins?|(fixed|locked|forced|guaranteed|reserved(?= for))( \p{L}+)?)$/u,
  /** A partner that may be settled beforehand, or be the result of an earlier run. */
  assigned: /^(assigned|allocated|assignment|allocation)( \p{L}+)?$/u,
  exclusion:
    /^(exclusions?|exclude[ds]?|avoid|veto(es)?|not with|cannot (be with|have)|conflicts?( of interest)?)$|\bdo (you )?not (want|place|pair|match)\b/,
  /** Marks the rows that should take no part. */
  withdrawn: /^(withdrawn|withdrew|dropped out|cancell?ed|closed|inactive)$/,
  /** A column of numbers under such a header may be a rule, so it is never just left out. */
  quota:
    /\b(min|minimum|max|maximum|(work)?load|quota|capacity|limit|at (least|most)|(lower|upper) bound)\b/,
  howMany: /\b(how many|number of)\b/,
  /** Facts about a person, which are numbers but no ranks. */
  fact: /^(your |current )?(age|year|grade|class|semester|term|level|cohort|c?gpa|marks?|(total )?(score|points)|rank|zip( code)?|sum|average|(year|grade) (group|level|of study)|(graduation|class|school) year)$/,
  identity:
    /^(\p{L}+ )?(id|uid|identifier)( (number|no))?$|^(student|pupil|staff|employee|matric(ulation)?|roll|registration|reg|candidate) (number|num|no|nr)$|^net ?id$/u,
  phone: /\b(phone|mobile|telephone|tel)\b/,
  cost: /\b(costs?|price|weight|distance)\b/,
  rank: /^(\p{L}+ )?(s )?(rank|ranking|position|order|priority)$/u,
  score: /^(\p{L}+ )?(s )?(score|rating|utility|points)$/u,
  candidate: /^(candidate|partner|choice|to|target|match|matched (to|with)|assigned( to)?)$/,
  email: /\be ?mail\b|^username$/,
  formData:
    /\btime ?stamp\b|^(submitdate|lastpage|startlanguage|collector id)$|^(start|completion|last modified|submission) (time|date)$|^(start|end|recorded) date$|^(date|time|submitted( at| on)?|unnamed \d+|index|total|status|progress|finished|response (id|type)|ip ?address|duration in seconds|location (lat|long)itude|distribution channel|user language|external (data )?reference|total points|quiz feedback)$/,
  firstName: new RegExp(`^${OWN}(first|given|fore) ?names?$`),
  lastName: new RegExp(`^${OWN}(last|family|sur) ?name$`),
  /** Who fills in a form for somebody else. */
  guardian: /\b(parent|guardian|carer|mother|father|emergency)\b/,
};

/** Headers for the agent's own name, the surest first. */
export const NAME_HEADERS = [
  /^((what is )?your )?(full )?name$|^agent$/,
  /\bname\b/,
  /^(student|pupil|resident|mentee|applicant|person|participant|who|from)$/,
  /\bid$/,
];

export function isFormData(words: string): boolean {
  return HEADERS.email.test(words) || HEADERS.formData.test(words) || FREE_TEXT.test(words);
}

/** Where the brackets open that end a header, or -1. The question and the item may have brackets too. */
function lastBrackets(header: string): number {
  if (!header.endsWith(']')) return -1;
  for (let at = header.length - 1, depth = 0; at >= 0; at--) {
    depth += Number(header[at] === ']') - Number(header[at] === '[');
    if (depth === 0) return at;
  }
  return -1;
}

/** The `Lab X` of `Rank the labs [Lab X]`. */
export function bracketed(header: string): string | undefined {
  const open = lastBrackets(header);
  return open >= 0 ? header.slice(open + 1, -1).trim() : undefined;
}

/** Beside a question's items, Qualtrics has columns for what was typed under "Other" and for what was picked. */
export const isBesideItems = (header: string): boolean => / - Text$| - Groups - /.test(header);

/** A column that is one row of a form's grid question. */
export interface Item {
  readonly question: string;
  readonly name: string;
}

/**
 * By column: the question and the item, where a header has both. Google Forms writes
 * `Rank the labs [Lab X]`, and Qualtrics writes `Rank the labs - Lab X` for each of several.
 */
export function itemsOf(headers: readonly string[]): (Item | undefined)[] {
  const asked = new Map<string, number>();
  const questions = headers.map((header) => header.slice(0, Math.max(header.indexOf(' - '), 0)));
  for (const question of questions) asked.set(question, (asked.get(question) ?? 0) + 1);
  return headers.map((header, column) => {
    const [name, question] = [bracketed(header), questions[column]];
    if (name !== undefined) return { question: header.slice(0, lastBrackets(header)).trim(), name };
    if ((asked.get(question) ?? 0) < 2 || question === 'Points') return undefined;
    // "Intro to Art - Monday" and "Intro to Art - Friday" are two whole names.
    const words = wordsOf(question);
    const parts = question.split(' ');
    const isTitle =
      parts.length <= 4 &&
      !/[?:.]$|(^| )\p{Ll}(\S{3}|\S*$)/u.test(question) &&
      !/\b(rate|order|sort|score|select|choose|please|your?|the|sie)\b/.test(words);
    const isQuestion = CHOICE_WORD.test(words) || (parts.length > 2 && !isTitle);
    if (!isQuestion || isBesideItems(header)) return undefined;
    const item = header.slice(question.length + 3).trim();
    const picked = /^Ranks - .*? - (.*) - Rank$/.exec(item)?.[1];
    return picked ? { question: `${question} - Rank`, name: picked } : { question, name: item };
  });
}

/** The words with `mark` for their ordinal. Without it, they are what a numbered series has in common. */
export function withoutOrdinal(words: string, mark = ''): string {
  const count = COUNTS.find((pattern) => pattern.test(words));
  return (count ? words.replace(count, mark) : words).replace(/ +/g, ' ').trim();
}

/** Whether an ordinal stands right beside a word for a choice, as in "your 3rd choice of lab". */
export function hasRankPhrase(words: string): boolean {
  const marked = withoutOrdinal(words, '%').replace(new RegExp(CHOICE_WORD, 'g'), '#');
  return /% (\p{L}+ )?#|# (no |number )?%/u.test(marked) || isRankInWords(words);
}

/** The 2 of `2nd choice`, `second`, `choice 2` or `choice B`; otherwise NaN. */
export function ordinalIn(words: string): number {
  const [, word = ''] = COUNTS.find((pattern) => pattern.test(words))?.exec(words) ?? [];
  if (/^[a-z]$/.test(word)) return word.charCodeAt(0) - 96;
  return Math.max(ORDINALS.indexOf(word), CARDINALS.indexOf(word)) + 1 || parseInt(word);
}

/** Whether the words say a rank and nothing else, as `2nd`, `second choice` and `choice 2` do. */
export function isRankInWords(words: string): boolean {
  const rest = words
    .replace(CHOICE_WORD, '')
    .replace(/\b(place|best|top)\b/, '')
    .trim();
  return (
    /^\d+(st|nd|rd|th)$/.test(rest) ||
    ORDINALS.includes(rest) ||
    (rest !== words && /^\d+$/.test(rest))
  );
}

export function isChoiceHeader(header: string): boolean {
  const inner = bracketed(header);
  const words = wordsOf(inner ?? header);
  if (inner !== undefined) return isRankInWords(words);
  if (FREE_TEXT.test(words) || HEADERS.firstName.test(words) || isBesideItems(header)) return false;
  return CHOICE_WORD.test(words) || ASKS_ORDER.test(words) || isRankInWords(words);
}
