export { type ListOptions, renderList } from './page/render-list.js';
export { renderReport } from './page/render-report.js';
export type { ReportOptions } from './page/subject.js';
export { drawDecomposition, type PlainDecomposition } from './picture/draw-decomposition.js';
export { drawMatching } from './picture/draw-matching.js';
export type { GadgetLabel, PictureOptions } from './picture/scene.js';
