import { button } from '@popmatch/ui';
import { defineComponent, h, onMounted, onUnmounted, ref } from 'vue';

/** The picture, fitted to the page or at full size. `drawMatching` has escaped every name in it. */
export const Picture = defineComponent(
  (props: { svg: string }) => {
    const [wantsFullSize, room, figure] = [ref(false), ref(Infinity), ref<HTMLElement>()];
    const observer = new ResizeObserver(([{ contentRect }]) => (room.value = contentRect.width));
    onMounted(() => figure.value && observer.observe(figure.value));
    onUnmounted(() => observer.disconnect());
    return () => {
      const isShrunk = Number(/width="(\d+)"/.exec(props.svg)?.[1]) > 1.1 * room.value;
      const isFullSize = isShrunk && wantsFullSize.value;
      // At full size it scrolls, which the keyboard can do only to what has the focus.
      const frame = {
        class: 'pg-frame',
        role: 'group',
        'aria-label': 'Picture',
        tabindex: isFullSize ? 0 : undefined,
      };
      return h('figure', { ref: figure, class: ['pg-picture', { 'is-full-size': isFullSize }] }, [
        h('div', { ...frame, innerHTML: props.svg }),
        isShrunk &&
          button('Full size', () => (wantsFullSize.value = !isFullSize), {
            'aria-pressed': isFullSize,
          }),
      ]);
    };
  },
  { props: ['svg'] },
);
