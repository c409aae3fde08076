// The libraries suggest options as data. In a terminal each is a flag.
import { type Advice, type Setting, spellAdvice } from '@popmatch/graph-core';
import { printable } from '@popmatch/graph-core/text';

function asFlag({ option, value }: Setting): string {
  const flag = `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  if (value === undefined) return flag;
  const argument = /^[\p{L}\p{N}_.,:-]+$/u.test(value) ? value : JSON.stringify(value);
  return `${flag} ${argument}${option === 'ties' && value === 'random' ? ' --seed N' : ''}`;
}

/** A message for the terminal. */
export function withFlags(message: string | Advice): string {
  return printable(spellAdvice(message, asFlag));
}
