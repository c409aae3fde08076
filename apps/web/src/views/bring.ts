// The two ways in for data: files, and pasted cells.
import { freeName } from '@popmatch/project';
import { button, valueOf } from '@popmatch/ui';
import { defineComponent, h, ref } from 'vue';
import { bring, takeFiles } from '../state/files.js';
import type { Shell } from '../state/shell.js';
import { actions, card, filePicker } from './parts.js';

export const Bring = defineComponent(
  (props: { shell: Shell; about: string }) => {
    const pasted = ref('');
    const addPasted = (): void => {
      const { shell } = props;
      if (pasted.value.trim() === '') return;
      const waiting = new Set(shell.state.open?.work.intake?.files.map(({ name }) => name));
      void bring(shell, [
        { name: freeName('Pasted cells', waiting), bytes: new TextEncoder().encode(pasted.value) },
      ]);
      pasted.value = '';
    };
    return () =>
      h('div', { class: 'columns' }, [
        card(
          'Drop your files here',
          [
            h('p', props.about),
            filePicker('Choose files', (files) => takeFiles(props.shell, files), {
              multiple: true,
              class: 'is-primary',
            }),
          ],
          { class: 'drop' },
        ),
        card('Or paste cells', [
          h('textarea', {
            'aria-label': 'Cells from a spreadsheet',
            placeholder: 'Copy the cells in your spreadsheet, and paste them here.',
            rows: 4,
            spellcheck: false,
            value: pasted.value,
            onInput: (event: Event) => (pasted.value = valueOf(event)),
          }),
          actions(
            button('Add these cells', addPasted, { 'aria-disabled': pasted.value.trim() === '' }),
          ),
        ]),
      ]);
  },
  { props: ['shell', 'about'] },
);
