// Messages that name an option. A library cannot know whether its user has a flag, an option or a
// button for it, so the option stays data until a front end words it.

/** An option by its name in the library, such as `keepLast`, with the value to give it if any. */
export interface Setting {
  readonly option: string;
  readonly value?: string;
}

/** A message in pieces: plain text, and the settings that it suggests. */
export type Advice = readonly (string | Setting)[];

/** As a piece of its own, it starts a new line. Within any other text, a front end may escape it. */
export const LINE_BREAK = '\n';

export function setting(option: string, value?: string): Setting {
  return value === undefined ? { option } : { option, value };
}

/** A template tag that keeps the settings of a message apart from its text. */
export function advice(
  texts: TemplateStringsArray,
  ...values: (string | number | Setting | Advice)[]
): Advice {
  return texts
    .flatMap((text, at) => [text, values[at] ?? ''].flat())
    .map((piece) => (typeof piece === 'number' ? String(piece) : piece))
    .filter((piece) => piece !== '');
}

/** A setting as a caller of the libraries would write it. */
function asOption({ option, value }: Setting): string {
  if (value === undefined) return `the option ${option}`;
  if (option === 'column') return `{ column: [${JSON.stringify(value)}] }`;
  if (option !== 'ties') return `{ ${option}: ${JSON.stringify(value)} }`;
  return `{ ties: { method: "${value}"${value === 'random' ? ', seed: N' : ''} } }`;
}

/**
 * Joins a message, with each setting worded by `spell`. By default it reads as a library option.
 *
 * @example
 * ```ts
 * const mend = ['Use ', { option: 'from', value: 'ranks' }, '.'];
 * spellAdvice(mend); // => 'Use { from: "ranks" }.'
 * spellAdvice(mend, ({ option, value }) => `${option}=${value}`); // => 'Use from=ranks.'
 * ```
 */
export function spellAdvice(
  message: string | Advice,
  spell: (setting: Setting) => string = asOption,
): string {
  if (typeof message === 'string') return message;
  return message.map((piece) => (typeof piece === 'string' ? piece : spell(piece))).join('');
}
