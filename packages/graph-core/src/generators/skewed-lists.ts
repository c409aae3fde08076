import type { Random } from '../random.js';

/**
 * `count` lists in a row, each of `length` distinct items below `items`. Each next item is drawn from
 * those left, the k-th with weight 1 / k^skew. A tree of sums makes a draw cost O(log items).
 */
export function skewedLists(
  count: number,
  items: number,
  length: number,
  skew: number,
  random: Random,
): Int32Array {
  const sums = new Float64Array(2 * items);
  const weights = new Float64Array(items).map((_, item) => (item + 1) ** -skew);
  // Sums are added afresh, since subtracting a large weight would leave an error above the small ones.
  const weigh = (item: number, weight: number): void => {
    sums[items + item] = weight;
    for (let at = (items + item) >> 1; at > 0; at >>= 1) sums[at] = sums[2 * at] + sums[2 * at + 1];
  };
  weights.forEach((weight, item) => weigh(item, weight));
  const lists = new Int32Array(count * length);
  for (let start = 0; start < lists.length; start += length) {
    for (let pick = start; pick < start + length; pick++) {
      let point = (random(2 ** 32) / 2 ** 32) * sums[1];
      let at = 1;
      while (at < items) {
        at *= 2;
        if (point >= sums[at] && sums[at + 1] > 0) point -= sums[at++];
      }
      lists[pick] = at - items;
      weigh(lists[pick], 0);
    }
    for (let pick = start; pick < start + length; pick++) weigh(lists[pick], weights[lists[pick]]);
  }
  return lists;
}
