// Parsers for flag values. Commander turns their errors into usage messages.
import { InvalidArgumentError } from 'commander';

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number, such as 10.');
}

export function nonNegativeNumber(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number that is not negative, such as 2.5.');
}

/** For a flag that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Items between commas, of which those in double quotes may hold commas. The flag may be repeated. */
export function commaList(text: string, earlier: string[] = []): string[] {
  const items = text.match(/\s*"[^"]*"|[^,]+/g) ?? [];
  return [...earlier, ...items.map((item) => item.trim().replace(/^"(.*)"$/, '$1'))];
}
