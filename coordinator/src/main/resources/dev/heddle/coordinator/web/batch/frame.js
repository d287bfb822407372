// The heading, progress and tabs that a batch's views share. They follow the batch while it runs.
import {batchAddress} from '../lib/address.js';
import {get, poll} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {batchName, count, moment, shortCommit, whole} from '../lib/format.js';
import {problemLine, tabs, verdict} from '../lib/widgets.js';
import {batchActions} from './actions.js';
import {OUTCOMES, isRunning, progressBar, stateOf} from './progress.js';

const TABS = [['Results', ''], ['Summary', '/summary'], ['Tables', '/tables'], ['Plots', '/plots']];
const WAIT_SECONDS = 1;

function origin(batch) {
  return [
    batch.label && h('span.badge', batch.label),
    batch.commit && h('code', {title: batch.commit}, shortCommit(batch.commit)),
    h('time', {datetime: batch.createdAt}, moment(batch.createdAt)),
    h('code', batch.id),
    batch.rerunOf && h('span', 'rerun of ', h('a', {href: batchAddress(batch.rerunOf)}, batch.rerunOf)),
  ];
}

function tallies(batch) {
  const {counts} = batch;
  const link = (query, content) => h('a.quiet', {href: batchAddress(batch.id, '', query)}, content);
  return [
    progressBar(batch),
    h('span', count(batch.tasks, 'task'), ', ', stateOf(batch)),
    OUTCOMES.filter(([field]) => counts[field] > 0).map(([field, name]) =>
      link({verdict: name}, verdict({verdict: name}, count(counts[field], name, field)))),
    counts.right > 0 && link({judgement: 'right'}, `${whole(counts.right)} right`),
    counts.wrong > 0 && link({judgement: 'wrong'}, h('strong.badge.bad', `${whole(counts.wrong)} wrong`)),
    batch.waitingFor && h('span.badge.warn', `waits for a worker with ${batch.waitingFor.join(', ')}`),
  ];
}

export async function batchFrame(visit, tab) {
  const fetchBatch = wait => get(`batches/${visit.batch}`, visit.signal, {wait});
  const batch = await fetchBatch();
  const title = h('div.inline');
  const actions = h('div.inline.actions');
  const progress = h('div.inline.tallies');
  const problem = problemLine();
  const connection = h('p.notice.warn', {role: 'status'});
  const element = h('header.heading',
    h('nav.crumbs', {'aria-label': 'Breadcrumb'}, h('a', {href: '#/'}, 'Batches')),
    h('div.inline', title, h('div.inline.muted', origin(batch)), actions),
    progress, problem, connection,
    tabs('Batch', TABS.map(([text, path]) => [text, batchAddress(batch.id, path)]), batchAddress(batch.id, tab)));
  const frame = {element, batch, follow};
  let standing = null;

  function show(latest) {
    frame.batch = latest;
    fill(progress, tallies(latest));
    // Buttons stay while they apply, so that they keep the focus.
    const now = [latest.state, latest.cancelled, latest.baseline].join();
    if (standing !== now) {
      standing = now;
      fill(title, h('h1', {title: batchName(latest)}, batchName(latest)), latest.baseline && h('span.badge.accent', 'baseline'));
      fill(actions, batchActions(latest, problem, async () => show(await fetchBatch())));
    }
  }

  /** Calls `onProgress` with the batch now, then about once a second, and last when it is done. */
  function follow(onProgress) {
    poll(visit.signal, connection, async () => {
      const seen = frame.batch;
      await onProgress(seen);
      if (isRunning(seen)) {
        show(await fetchBatch(WAIT_SECONDS));
      }
      return isRunning(seen);
    });
  }

  visit.title(batchName(batch));
  show(batch);
  return frame;
}
