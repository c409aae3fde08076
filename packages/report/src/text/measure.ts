// An SVG cannot ask how wide its text is, so widths are estimated, generously, for Helvetica.
import { visible } from './markup.js';

const EMS: readonly (readonly [RegExp, number])[] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[ijlI.,:;'|! ]/, 0.3],
  [/[frt()\-/\\]/, 0.38],
  [/[mwMW@%]/, 0.95],
  [/[ЖФШЩЫЮЉЊжфшщюљњÆŒæœ]/, 1.1],
  [/[A-Z&]/, 0.74],
  [/[ -~]/, 0.58],
  [/\p{Extended_Pictographic}/u, 1.3],
  [
    /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Hebrew}\p{Script=Arabic}]/u,
    0.72,
  ],
];

export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) ems += EMS.find(([kind]) => kind.test(character))?.[1] ?? 1;
  return ems * size;
}

const LONGEST = 80;

/** Shortens a name to fit. The cut is in the middle, as long names often differ at their ends. */
export function fitted(name: string, size: number, width: number): string {
  const ends =
    name.length > 4 * LONGEST ? [name.slice(0, 2 * LONGEST), name.slice(-2 * LONGEST)] : [name];
  const characters = [...visible(ends.join(''))];
  let text = characters.join('');
  let kept = Math.min(characters.length, LONGEST + 1);
  while (kept > LONGEST || (kept > 3 && textWidth(text, size) > width)) {
    const tail = Math.floor(--kept / 3);
    text = `${characters.slice(0, kept - tail).join('')}…${characters.slice(-tail).join('')}`;
  }
  return text;
}

/** Fills lines with words, which are never split. */
export function wrapped(words: readonly string[], size: number, width: number): string[][] {
  const lines: string[][] = [];
  let used = Infinity;
  for (const word of words) {
    const needed = textWidth(`${word} `, size);
    if (used + needed > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(word);
    used += needed;
  }
  return lines;
}
