import { printable } from '@popmatch/graph-core/text';

const ITEMS_PER_CHUNK = 10_000;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function* chunksOf(value: unknown, indent: string): Generator<string> {
  if (Array.isArray(value)) {
    yield '[';
    for (let start = 0; start < value.length; start += ITEMS_PER_CHUNK) {
      const items = jsonLine(value.slice(start, start + ITEMS_PER_CHUNK)).slice(1, -1);
      yield (start > 0 ? ',' : '') + items;
    }
    yield ']';
  } else if (isObject(value)) {
    const fields = Object.entries(value).filter(([, item]) => item !== undefined);
    yield '{';
    for (const [at, [field, item]] of fields.entries()) {
      yield `${at > 0 ? ',' : ''}\n${indent}  ${jsonLine(field)}: `;
      yield* chunksOf(item, `${indent}  `);
    }
    yield fields.length > 0 ? `\n${indent}}` : '}';
  } else yield jsonLine(value);
}

/** JSON with a line per field, in chunks, as a large result would not fit one string. */
export function* jsonChunks(value: unknown): Generator<string> {
  yield* chunksOf(value, '');
  yield '\n';
}

/** One line of JSON. JSON allows some controls raw, and `printable` writes them as valid escapes. */
export function jsonLine(value: unknown): string {
  return printable(JSON.stringify(value));
}
