// The worker that runs HiGHS, whose solves cannot be paused.
import loadHighs, { type Highs, type ModelData } from 'highs';
import { type MipJob, type MipReport, nodeThreads } from './solvers/mip-protocol.js';

const port = nodeThreads()?.parentPort;
const post = (report: MipReport): void => (port ? port.postMessage(report) : postMessage(report));

function programOf(highs: Highs, job: MipJob): ModelData {
  const { costs, starts, variables: indices, factors: values } = job;
  const [numCols, numRows] = [costs.length, job.rowLower.length];
  const { integer, continuous } = highs.constants.variableType;
  const clamp = (bound: number): number =>
    Math.max(-highs.infinity, Math.min(highs.infinity, bound));
  return {
    numCols,
    numRows,
    colCost: costs,
    colLower: job.lower.map(clamp),
    colUpper: job.upper.map(clamp),
    rowLower: job.rowLower.map(clamp),
    rowUpper: job.rowUpper.map(clamp),
    integrality: Int32Array.from(job.isInteger, (bit) => (bit ? integer : continuous)),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  };
}

function solve(highs: Highs, job: MipJob): void {
  const { callbackType, modelStatus } = highs.constants;
  highs.withModel(programOf(highs, job), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...job.options });
    if (job.mostNodes !== undefined) model.options.set({ mip_max_nodes: job.mostNodes });
    if (job.start) model.setSolution({ colValue: job.start });
    let bound = -Infinity;
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        post({ solution: data.mip_solution });
      },
      [callbackType.mipInterrupt]: ({ data }) => {
        const latest = data.mip_dual_bound ?? bound;
        if (latest > bound) post({ bound: (bound = latest) });
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) return post({ bound: Infinity, isLast: true });
    if (status !== modelStatus.optimal) return post({ isLast: true });
    const solution = model.getSolution().colValue;
    post({ solution, bound: Number(model.info.get('mip_dual_bound')), isLast: true });
  });
}

const loading = loadHighs();

function accept(job: MipJob): void {
  loading
    .then((highs) => solve(highs, job))
    .catch((error: unknown) => post({ isLast: true, error: String(error) }));
}

if (port) port.on('message', accept);
else addEventListener('message', ({ data }) => accept(data as MipJob));
