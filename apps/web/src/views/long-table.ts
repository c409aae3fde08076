// A table of any length. Only the rows in view are drawn, with a margin for the Tab key to move into.
import { defineComponent, h, ref, type VNodeChild, watch } from 'vue';
import { headRow } from './parts.js';

/** In pixels, as the style sheet fixes them. */
const ROW_HEIGHT = 44;
const ROWS_IN_VIEW = 12;
const MARGIN = 10;
/** Up to this many rows are all drawn, and each can be as high as its text needs. */
const MOST_DRAWN_WHOLE = 200;

interface Props {
  label: string;
  headings: readonly VNodeChild[];
  count: number;
  /** The first cell names the row. */
  cellsOf: (row: number) => VNodeChild[];
  /** Tells one row from another, so that a half-typed number stays in its own. */
  keyOf: (row: number) => string;
}

export const LongTable = defineComponent(
  (props: Props) => {
    const [top, box] = [ref(0), ref<HTMLElement>()];
    const onScroll = (): void =>
      void (top.value = Math.floor((box.value?.scrollTop ?? 0) / ROW_HEIGHT));
    watch(
      () => props.count,
      () => box.value?.scrollTo(0, 0),
    );
    const gap = (key: string, rows: number): VNodeChild =>
      rows > 0 &&
      h('tr', { key, 'aria-hidden': true, style: { height: `${rows * ROW_HEIGHT}px` } });
    return () => {
      const { label, headings, count, cellsOf, keyOf } = props;
      const isWhole = count <= MOST_DRAWN_WHOLE;
      const start = isWhole ? 0 : Math.max(0, Math.min(top.value, count - ROWS_IN_VIEW) - MARGIN);
      const end = isWhole ? count : Math.min(count, start + ROWS_IN_VIEW + 2 * MARGIN);
      const rows = Array.from({ length: end - start }, (_, at) =>
        h(
          'tr',
          { key: `row ${keyOf(start + at)}`, 'aria-rowindex': start + at + 2 },
          cellsOf(start + at).map((cell, column) =>
            h(
              column === 0 ? 'th' : 'td',
              {
                scope: column === 0 ? 'row' : undefined,
                title: typeof cell === 'string' ? cell : undefined,
              },
              h('div', [cell]),
            ),
          ),
        ),
      );
      return h(
        'div',
        {
          class: ['long-table', isWhole ? 'is-whole' : 'is-windowed'],
          ref: box,
          onScroll,
          tabindex: 0,
          role: 'group',
          'aria-label': label,
        },
        [
          h('table', { 'aria-rowcount': count + 1 }, [
            headRow(headings),
            h('tbody', [gap('before', start), ...rows, gap('after', count - end)]),
          ]),
        ],
      );
    };
  },
  { props: ['label', 'headings', 'count', 'cellsOf', 'keyOf'] },
);
