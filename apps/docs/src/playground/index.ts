import { defineComponent, h, onMounted, onUnmounted, ref, shallowReactive, watch } from 'vue';
import { EXAMPLES, loadExample } from './examples.js';
import { blankForm } from './form.js';
import { recallOnce, remember } from './memory.js';
import { Workbench } from './workbench.js';
import './styles/form.css';
import './styles/result.css';
import { addFiles } from './uploads.js';
import { questionPanel } from './views/question.js';
import { resultPanel } from './views/result.js';
import { sourcePanel } from './views/source.js';

/** The pause after a key, before the text is read. */
const TYPING_MILLISECONDS = 400;

const hasFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

// Outside the component, so that the input is still there after a look at the manual.
const form = shallowReactive(blankForm());
loadExample(form, EXAMPLES[0]);

/** The whole playground. It solves again whenever the form changes. */
export const Playground = defineComponent(() => {
  const workbench = new Workbench(form);
  const isDraggedOver = ref(false);
  watch(
    () => ({ ...form }),
    (now, before) => {
      remember(form);
      const isTyping =
        now.questions === before.questions &&
        (now.lists !== before.lists || now.formula !== before.formula);
      workbench.solveAfter(isTyping ? TYPING_MILLISECONDS : 0);
    },
  );
  onMounted(() => {
    recallOnce(form);
    void workbench.solve();
  });
  onUnmounted(() => workbench.close());

  const dropping = {
    onDragover(event: DragEvent): void {
      isDraggedOver.value = hasFiles(event);
      if (isDraggedOver.value) event.preventDefault();
    },
    onDragleave: () => (isDraggedOver.value = false),
    onDrop(event: DragEvent): void {
      isDraggedOver.value = false;
      if (!hasFiles(event)) return;
      event.preventDefault();
      addFiles(form, [...(event.dataTransfer?.files ?? [])]);
    },
  };
  return () =>
    h('div', { class: ['pg', { 'is-dragged-over': isDraggedOver.value }], ...dropping }, [
      h('div', { class: 'pg-form' }, [sourcePanel(workbench), questionPanel(workbench)]),
      resultPanel(workbench),
    ]);
});
