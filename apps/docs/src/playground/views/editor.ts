// A text area with line numbers, which marks the line of a fault.
import { valueOf } from '@popmatch/ui';
import { defineComponent, h, ref } from 'vue';

/** As in the style sheet. */
const LINE_HEIGHT = 20;
/** More than the tallest editor shows. Only these are numbered, however long the text is. */
const NUMBERED_LINES = 120;

interface Props {
  label: string;
  text: string;
  placeholder: string;
  faultyLine: number | undefined;
  write: (text: string) => void;
}

export const Editor = defineComponent(
  (props: Props) => {
    const scrolled = ref(0);
    return () => {
      const { label, text, placeholder, faultyLine } = props;
      const lineCount = text.split('\n').length;
      const first = Math.floor(scrolled.value / LINE_HEIGHT) + 1;
      const lines = Array.from(
        { length: Math.min(NUMBERED_LINES, lineCount - first + 1) },
        (_, at) =>
          h('div', { class: { 'is-faulty': first + at === faultyLine } }, h('span', first + at)),
      );
      const style = { translate: `0 ${-(scrolled.value % LINE_HEIGHT)}px` };
      return h('div', { class: 'pg-editor' }, [
        h('div', { class: 'pg-lines', 'aria-hidden': true, style }, lines),
        h('textarea', {
          'aria-label': label,
          'aria-invalid': faultyLine !== undefined,
          'aria-describedby': 'pg-fault',
          value: text,
          placeholder,
          rows: Math.min(14, Math.max(7, lineCount)),
          wrap: 'off',
          // A spelling checker may send the names to its maker.
          spellcheck: false,
          autocapitalize: 'off',
          onInput: (event: Event) => props.write(valueOf(event)),
          onScroll: (event: Event) =>
            (scrolled.value = Math.max(0, (event.target as Element).scrollTop)),
        }),
      ]);
    };
  },
  { props: ['label', 'text', 'placeholder', 'faultyLine', 'write'] },
);

/** Selects a line of the editor and brings it into view. */
export function goToLine(line: number): void {
  const area = document.querySelector<HTMLTextAreaElement>('.pg-editor textarea');
  if (!area) return;
  const lines = area.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.scrollTo(0, (line - 3) * LINE_HEIGHT);
}
