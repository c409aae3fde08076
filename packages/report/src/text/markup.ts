// All HTML and SVG is made by `markup`, which escapes whatever is not markup already.
import { printable } from '@popmatch/graph-core/text';

/** Text that is safe to place in a document. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false`, `null` and `undefined` stand for nothing, so that a part may be conditional. */
export type Part = Markup | string | number | false | null | undefined | readonly Part[];

/** Spells out control characters, and the code points that XML forbids. */
export function visible(text: string): string {
  return printable(text).replace(
    /[\p{Cs}\ufffe\uffff]/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
}

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'number') return String(Math.round(part * 10) / 10);
  if (typeof part === 'string') {
    return visible(part).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  }
  return part ? part.map(textOf).join('') : '';
}

/** Numbers are coordinates, kept to one decimal. A template's line breaks become spaces or vanish. */
export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  let text = '';
  for (const [index, piece] of template.entries()) {
    text += piece.includes('\n') ? unfolded(piece) : piece;
    text += textOf(parts[index]);
  }
  return new Markup(text);
}

function unfolded(piece: string): string {
  return piece.replace(/(?<=^|>)\n\s*(?=<|$)/g, '').replace(/\n\s*/g, ' ');
}

export function joined(parts: readonly Part[], separator: string): Part[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}
