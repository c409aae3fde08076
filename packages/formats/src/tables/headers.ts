// Takes a header apart: its words, the number that it counts with, and the item of a form's question.
import { fold } from '../names/fold.js';
import { mentions, withoutWords } from './vocabulary.js';

export const CHOICE_WORDS = `choice, pref, preference, pick, option, wish, wishes, priority, priorities, rank, ranked,
  ranking, list, *wahl, *wunsch, prioritat, choix, voeu, voeux, vœu, vœux, opcion, eleccion, preferencia, opcao,
  escolha, scelta, preferenza, keuze, voorkeur, 希望, 志望, 志愿, 志願`;

const ASKING = 'rate, order, sort, score, select, choose, please, you, your, the, sie';

/** From the first on, in English, German, French, Spanish, Portuguese, Italian, Dutch, Chinese and Japanese. */
const ORDINALS = [
  'first, erst*, premier*, primer*, primeir*, prima, eerste, 第一',
  'second, zweit*, deuxieme, seconde, segund*, seconda, tweede, 第二',
  'third, dritt*, troisieme, tercer*, terceir*, terza, derde, 第三',
  'fourth, viert*, quatrieme, cuarta, cuarto, quarta, quarto, vierde, 第四',
  'fifth, funft*, cinquieme, quinta, quinto, vijfde, 第五',
  ...'sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth'.split(' '),
];
const ANY_ORDINAL = ORDINALS.join();
const CARDINALS = 'one two three four five six seven eight nine ten'.split(' ');

/** The ways in which a header counts with figures, the surest first. */
const COUNTS = [
  /(\d+)(?:st|nd|rd|th)\b/,
  new RegExp(
    `(?<=\\b(?:choice|pref|preference|pick|option|wish|priority|rank) (?:no |number )?)(\\d+|[a-z]$|(?:${CARDINALS.join('|')})\\b)`,
  ),
  /(\d+)(?:[aeo]|[ei]?[eè]me|ere?|[ds]t?e)?\b(?=\D*$)|(\d+)(?=\D*$)/,
];

/** A header as lower-case words without accents: `ProjectID` gives `project id`, and `choice_1` gives `choice 1`. */
export function wordsOf(header: string): string {
  const spaced = header
    .slice(0, 500)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{L})(\d)/gu, '$1 $2');
  return fold(spaced)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** The 2 of `2nd choice`, `second`, `choice 2` or `choice B`, and the other words. It is NaN if they do not count. */
export function countIn(words: string): { ordinal: number; stem: string } {
  if (mentions(words, ANY_ORDINAL)) {
    const at = ORDINALS.findIndex((forms) => mentions(words, forms));
    // The ordinal of "Erstwunsch" takes its noun along.
    return { ordinal: at + 1, stem: withoutWords(words, ORDINALS[at]) };
  }
  const count = COUNTS.find((pattern) => pattern.test(words));
  if (!count) return { ordinal: NaN, stem: words };
  const [word] = count.exec(words) ?? [''];
  const ordinal = /^[a-z]$/.test(word)
    ? word.charCodeAt(0) - 96
    : CARDINALS.indexOf(word) + 1 || parseInt(word);
  return { ordinal, stem: words.replace(count, '').replace(/ +/g, ' ').trim() };
}

/** Whether the words say a rank and nothing else, as `2nd`, `second choice` and `choice 2` do. */
export function isRankInWords(words: string): boolean {
  const { ordinal, stem } = countIn(words);
  if (!(ordinal >= 0) || withoutWords(stem, `${CHOICE_WORDS}, place, best, top, 第`) !== '')
    return false;
  // A bare number is no rank, and a word that only starts like an ordinal may be somebody's name.
  return mentions(words, CHOICE_WORDS) ? !/ [a-z]$/.test(words) : /(st|nd|rd|th)( |$)/.test(words);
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
function bracketed(header: string): string | undefined {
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
      !mentions(words, ASKING);
    const isQuestion = mentions(words, CHOICE_WORDS) || (parts.length > 2 && !isTitle);
    if (!isQuestion || isBesideItems(header)) return undefined;
    const item = header.slice(question.length + 3).trim();
    const picked = /^Ranks - .*? - (.*) - Rank$/.exec(item)?.[1];
    return picked ? { question: `${question} - Rank`, name: picked } : { question, name: item };
  });
}
