// The libraries suggest options as data. In a terminal each is a flag.
import { type Advice, type Problem, type Setting, spellAdvice } from '@popmatch/graph-core';
import { LINE_BREAK, problemMessage } from '@popmatch/graph-core/internal/messages';
import { printable } from '@popmatch/graph-core/text';

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function asFlag({ option, value }: Setting): string {
  const flag = flagOf(option);
  if (value === undefined) return flag;
  // Within double quotes, a shell would still act on these.
  const quoted = /[$`!\\]/.test(value)
    ? `'${value.replaceAll("'", "'\\''")}'`
    : JSON.stringify(value);
  const argument = /^[\p{L}\p{N}_.,:+=-]+$/u.test(value) ? value : quoted;
  return `${flag} ${argument}${option === 'ties' && value === 'random' ? ' --seed N' : ''}`;
}

/** A mistake for the terminal. Only its advice can start a new line. */
export function problemLines(problem: Problem): string[] {
  const [mend, ...more] = withFlags(problem.advice).split(LINE_BREAK);
  return [printable(`error: ${problemMessage(problem, mend)}`), ...more];
}

/** A message for the terminal. */
export function withFlags(message: string | Advice): string {
  const pieces = typeof message === 'string' ? [message] : message;
  const spelt = (piece: string | Setting): string => printable(spellAdvice([piece], asFlag));
  return pieces.map((piece) => (piece === LINE_BREAK ? piece : spelt(piece))).join('');
}
