// The list of batches, which keeps itself up to date.
import {isRunning, progressBar, stateOf} from '../batch/progress.js';
import {batchAddress, withQuery} from '../lib/address.js';
import {get, poll, sleep} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {batchName, moment, shortCommit, whole} from '../lib/format.js';
import {empty, table} from '../lib/widgets.js';

const PAGE = 50;
const BUSY_MILLIS = 1500;
const IDLE_MILLIS = 5000;

const counted = field => batch => batch.counts[field] > 0 ? whole(batch.counts[field]) : h('span.muted', '·');

const COLUMNS = [
  ['Batch', batch => [h('a', {href: batchAddress(batch.id), title: batchName(batch)}, batchName(batch)), ' ',
    batch.baseline && h('span.badge.accent', 'baseline')], 'prose'],
  ['Label', batch => batch.label && h('span.badge', {title: batch.label}, batch.label), 'minor'],
  ['Commit', batch => batch.commit && h('code', {title: batch.commit}, shortCommit(batch.commit)), 'clipped minor'],
  ['Submitted', batch => moment(batch.createdAt), 'muted minor'],
  ['State', stateOf, 'minor'],
  ['Verdicts', progressBar],
  ['Tasks', batch => whole(batch.tasks), 'number'],
  ['Holds', counted('holds'), 'number'],
  ['Violated', counted('violated'), 'number'],
  ['Unknown', counted('unknown'), 'number'],
  ['Errors', counted('errors'), 'number'],
  ['Wrong', batch => h(batch.counts.wrong > 0 ? 'strong.badge.bad' : 'span', counted('wrong')(batch)), 'number'],
];

function listing({items, next}, after) {
  if (items.length === 0) {
    return after ? empty('No older batches', h('a', {href: '#/'}, 'Go to the newest'))
      : empty('No batches yet', h('a', {href: '#/submit'}, 'Submit a program'), ', or send a suite:', h('br'),
        h('code', `./heddle run bench-suites/examples.yml --server ${location.origin}`));
  }
  return [table('Batches', COLUMNS, items), h('p.inline',
    after && h('a.button', {href: '#/'}, 'Newest'),
    next && h('a.button', {href: withQuery('#/', {after: next})}, 'Older'))];
}

export async function batchesView(visit) {
  visit.title('Batches');
  const {after} = visit.query;
  const fetchPage = () => get('batches', visit.signal, {after, limit: PAGE});
  let page = await fetchPage();
  const list = h('div.stack', listing(page, after));
  const connection = h('p.notice.warn', {role: 'status'});

  /** The reader's place survives: the focused link, and how far the table is scrolled. */
  function redraw() {
    const focused = list.contains(document.activeElement) && document.activeElement.href;
    const {scrollLeft} = list.firstChild;
    fill(list, listing(page, after));
    [...list.querySelectorAll('a')].find(link => link.href === focused)?.focus({preventScroll: true});
    list.firstChild.scrollLeft = scrollLeft;
  }

  poll(visit.signal, connection, async () => {
    await sleep(page.items.some(isRunning) ? BUSY_MILLIS : IDLE_MILLIS);
    const latest = document.hidden ? page : await fetchPage();
    if (JSON.stringify(latest) !== JSON.stringify(page)) {
      page = latest;
      redraw();
    }
    return true;
  });
  return h('div.page',
    h('header.inline', h('h1', 'Batches'), h('div.actions', h('a.button.primary', {href: '#/submit'}, 'Submit programs'))),
    connection, list);
}
