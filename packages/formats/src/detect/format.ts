import { decode, type Text } from '../bytes/text.js';
import { type InputFormat, PREFLIB_FORMATS } from '../options.js';

const HEAD_BYTES = 1 << 16;

/** The format that a text's first lines show, or undefined for a table. */
export function detectFormat({ file, bytes }: Text): InputFormat | undefined {
  const head = decode(bytes, 0, Math.min(bytes.length, HEAD_BYTES));
  if (/\.json$/i.test(file) || /^\s*(\{\s*["}]|\[\s*[[\]])/.test(head)) return 'json';
  const orders = /^# *DATA TYPE: *(\w+)/m.exec(head)?.[1] ?? /\.(\w+)$/.exec(file)?.[1];
  const preflib = PREFLIB_FORMATS.find((format) => format === orders?.toLowerCase());
  if (preflib || /^# *ALTERNATIVE NAME \d+:/m.test(head)) return preflib ?? 'toi';
  const lines = head
    .split(/[\r\n]+/, 2000)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !/^(#|---$|[-*\u2022] [^:,;\t]*$)/.test(line))
    .slice(0, 20);
  if (lines.length === 0) return undefined;
  if (/^@\s*Partition/.test(lines[0])) return 'graphmatching';
  if (/\.[ct]sv$/i.test(file)) return undefined;
  if (lines[0].startsWith('{')) return 'json';
  if (/^\d+( +\d+){0,2}$/.test(lines[0]) && lines.every((line) => /^[\d\s:()]+(#|$)/.test(line)))
    return 'glasgow';
  const listed = lines.filter((line) =>
    /^(\[.*\]$|("[^"]*"[^,;\t:]*|[^",;\t:]+(,\s*\d+\))?):(?!\d\d\S*( [AaPp][Mm])?( [A-Z]{3}\S*)?[,;\t]))/.test(
      line,
    ),
  );
  return 2 * listed.length > lines.length ? 'lines' : undefined;
}
