// Step 2: the questions for a form, or a workbook to fill in.
import { formFor } from '@popmatch/project';
import { button, type Option, save, selectField } from '@popmatch/ui';
import { defineComponent, h, ref, type VNode, type VNodeChild } from 'vue';
import { stemOf, takeFiles } from '../state/files.js';
import { actions, card, filePicker, heading, type Scene } from './parts.js';

const MOST_CHOICES = 10;

function copyable(label: string, text: string, rows: number): VNode {
  const copy = (): void => {
    document.querySelector<HTMLTextAreaElement>(`textarea[aria-label='${label}']`)?.select();
    void navigator.clipboard?.writeText(text).catch(() => undefined);
  };
  return h('div', { class: 'ui-stack' }, [
    h('textarea', { 'aria-label': label, readonly: true, rows, value: text }),
    actions(button(`Copy the ${label.toLowerCase()}`, copy)),
  ]);
}

const Collect = defineComponent(
  (props: { scene: Scene }) => {
    const count = ref(3);
    return () => {
      const { shell, desk } = props.scene;
      const form = formFor(desk.setup.tables, count.value);
      const counts = Array.from(
        { length: Math.min(MOST_CHOICES, Math.max(3, form.options.length)) - 1 },
        (_, at): Option<number> => [at + 2, String(at + 2)],
      );
      const sheet = async (): Promise<void> => {
        const blob = await shell.ask(shell.engine.run('answerSheet', form));
        if (blob) save(`${stemOf(desk.project)}-choices.xlsx`, blob);
      };
      return h('div', { class: 'columns' }, [
        card('For a Google or Microsoft form', [
          selectField(
            'Choices for each person',
            counts,
            count.value,
            (value) => (count.value = value),
          ),
          h(
            'p',
            `Make “${form.name}” a short answer, and each of the others a drop-down. Keep these words, so that the export is read with no question.`,
          ),
          copyable('Questions', [form.name, ...form.choices].join('\n'), form.choices.length + 1),
          h(
            'p',
            'Paste all of these into the first option of a drop-down. Both kinds of form make an option of each line.',
          ),
          copyable('Options', form.options.join('\n'), 6),
        ]),
        h('div', { class: 'stack' }, [
          card('Or a workbook', [
            h(
              'p',
              'A row for each person, with a drop-down for each choice. Use it to enter paper forms, or share it with a class.',
            ),
            actions(button('Download the workbook', sheet)),
          ]),
          card('Announce the draw', [
            h(
              'p',
              `Where claims are equal, a lottery decides. Its seed is ${desk.setup.plan.seed}. Tell people now, and nobody can say that you drew until you liked the result.`,
            ),
          ]),
          card('When the answers are in', [
            h('p', 'Download them from the form, and bring the file here.'),
            filePicker('Choose files', (files) => takeFiles(shell, files), {
              multiple: true,
              class: 'is-primary',
            }),
          ]),
        ]),
      ]);
    };
  },
  { props: ['scene'] },
);

export const collectStep = (scene: Scene): VNodeChild[] => [
  heading('Collect the choices', 'If you have them already, skip this step.'),
  h(Collect, { scene }),
];
