/** At most `length` UTF-16 units, never cutting a character in two. */
export function clipped(text: string, length = 200): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
