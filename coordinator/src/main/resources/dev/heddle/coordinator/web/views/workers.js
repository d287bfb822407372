// The workers and what their slots are running. The view keeps itself up to date.
import {batchAddress, taskAddress} from '../lib/address.js';
import {get, poll, sleep} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {count, moment, whole} from '../lib/format.js';
import {empty, section, table} from '../lib/widgets.js';

const REFRESH_MILLIS = 1500;

const WORKER_COLUMNS = [
  ['Worker', worker => [worker.name, ' ', worker.draining && h('span.badge.warn', 'draining')], 'prose'],
  ['Joined', worker => moment(worker.joinedAt), 'muted minor'],
  ['External engines', worker => worker.engines.map(({title}) => title).join(', ') || h('span.muted', 'none'), 'prose'],
  ['Slots', worker => whole(worker.slots), 'number'],
  ['Busy', worker => whole(worker.running.length), 'number'],
];

const JOB_COLUMNS = [
  ['Worker', job => job.worker],
  ['Task', job => h('a', {href: taskAddress(job.batch, job.task)}, job.name), 'prose'],
  ['Engine', job => job.engine],
  ['Job', job => job.label || job.kind, 'prose'],
  ['Batch', job => h('a', {href: batchAddress(job.batch)}, job.batch), 'minor'],
  ['Since', job => h('time', {datetime: job.since}, moment(job.since, {seconds: true}))],
];

function listing(workers) {
  if (workers.length === 0) {
    return empty('No worker has joined', 'Batches wait until one does:', h('br'), h('code', './heddle worker --join HOST:CLUSTER_PORT'));
  }
  const jobs = workers.flatMap(({name, running}) => running.map(job => ({...job, worker: name})));
  const slots = workers.reduce((sum, worker) => sum + worker.slots, 0);
  return [
    h('p.muted', `${count(workers.length, 'worker')}, ${count(slots, 'slot')}, ${count(jobs.length, 'running job')}`),
    table('Workers', WORKER_COLUMNS, workers, workers.length),
    jobs.length > 0 && section('Running jobs', table('Running jobs', JOB_COLUMNS, jobs, jobs.length)),
  ];
}

export async function workersView(visit) {
  visit.title('Workers');
  const fetchWorkers = async () => (await get('workers', visit.signal)).items;
  let workers = await fetchWorkers();
  const list = h('div.stack.loose', listing(workers));
  const connection = h('p.notice.warn', {role: 'status'});
  poll(visit.signal, connection, async () => {
    await sleep(REFRESH_MILLIS);
    const latest = document.hidden ? workers : await fetchWorkers();
    if (JSON.stringify(latest) !== JSON.stringify(workers)) {
      workers = latest;
      const focused = list.contains(document.activeElement) && document.activeElement.href;
      fill(list, listing(workers));
      [...list.querySelectorAll('a')].find(link => link.href === focused)?.focus({preventScroll: true});
    }
    return true;
  });
  return h('div.page', h('h1', 'Workers'), connection, list);
}
