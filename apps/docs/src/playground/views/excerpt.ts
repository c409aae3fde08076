import { printable } from '@popmatch/graph-core/text';
import { defineComponent, h, ref } from 'vue';

const SEARCHED_BYTES = 1 << 22;
const SHOWN_CHARACTERS = 160;

/** Empty if the line is far down or is not UTF-8; its number must do then. */
async function lineOf(file: File, line: number): Promise<string> {
  const head = await file
    .slice(0, SEARCHED_BYTES)
    .text()
    .catch(() => '');
  const text = head.split(/\r\n?|\n/, line)[line - 1] ?? '';
  if (text.includes('\0') || text.includes('\ufffd')) return '';
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** A line of a file, which has no editor to show it in. */
export const Excerpt = defineComponent(
  ({ file, line }: { file: File; line: number }) => {
    const text = ref('');
    void lineOf(file, line).then((found) => (text.value = printable(found.replaceAll('\t', '  '))));
    return () => text.value !== '' && h('code', { class: 'pg-excerpt' }, text.value);
  },
  { props: ['file', 'line'] },
);
