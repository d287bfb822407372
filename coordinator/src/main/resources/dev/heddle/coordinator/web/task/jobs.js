// The jobs that a task ran as.
import {get} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {count, megabytes, seconds} from '../lib/format.js';
import {action, problemLine, section, table, verdict} from '../lib/widgets.js';

const PAGE = 200;

function outcome(job) {
  if (job.contributed) {
    return h('span.muted', 'done');
  }
  return job.parts === undefined ? verdict(job) : h('span.muted', job.parts > 0 ? `split into ${job.parts}` : 'gave way');
}

const COLUMNS = [
  ['Job', job => job.job, 'number'],
  ['Part of', job => job.parent, 'number muted'],
  ['Kind', job => job.kind],
  ['Label', job => job.label, 'prose'],
  ['Outcome', job => h('span', {title: job.detail}, outcome(job))],
  ['Worker', job => [job.worker ?? h('span.muted', 'never ran'),
    job.failedAttempts > 0 && h('span.muted', ` after ${count(job.failedAttempts, 'failed attempt')}`)]],
  ['Wall', job => seconds(job.usage.wallSeconds), 'number'],
  ['CPU', job => seconds(job.usage.cpuSeconds), 'number'],
  ['Load', job => seconds(job.usage.loadSeconds), 'number'],
  ['Solver', job => seconds(job.usage.solverSeconds), 'number'],
  ['Memory', job => megabytes(job.usage.peakMemoryBytes), 'number'],
];

export async function jobsSection(visit) {
  const fetchPage = after => get(`batches/${visit.batch}/jobs`, visit.signal, {task: visit.task, after, limit: PAGE});
  const holder = h('div.stack');
  const problem = problemLine();

  function show({items, next}, earlier) {
    fill(holder, table('Jobs', COLUMNS, items), problem, (next || earlier.length > 0) && h('p.inline',
      action('Earlier jobs', problem, async () => show(earlier.at(-1), earlier.slice(0, -1)), {disabled: earlier.length === 0}),
      action('Later jobs', problem, async () => show(await fetchPage(next), [...earlier, {items, next}]), {disabled: !next})));
  }

  const first = await fetchPage();
  show(first, []);
  return first.items.length > 0 && section('Jobs, in the order in which they ended', holder);
}
