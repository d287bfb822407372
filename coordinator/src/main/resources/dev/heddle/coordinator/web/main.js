// Shows the view that the address names. A view is an async function from a visit to an element.
import {Visit} from './lib/address.js';
import {h} from './lib/dom.js';
import {empty, failure, loading} from './lib/widgets.js';
import {batchesView} from './views/batches.js';
import {compareView} from './views/compare.js';
import {counterexampleView} from './views/counterexample.js';
import {historyView} from './views/history.js';
import {logsView} from './views/logs.js';
import {plotsView} from './views/plots.js';
import {resultsView} from './views/results.js';
import {sourceView} from './views/source.js';
import {submitView} from './views/submit.js';
import {summaryView} from './views/summary.js';
import {tablesView} from './views/tables.js';
import {taskView} from './views/task.js';
import {workersView} from './views/workers.js';

const BATCH = '/batches/(?<batch>[\\w-]+)';
const TASK = `${BATCH}/tasks/(?<task>\\d+)`;
const ROUTES = [
  ['', 'batches', batchesView],
  ['/submit', 'submit', submitView],
  ['/compare', 'compare', compareView],
  ['/workers', 'workers', workersView],
  [BATCH, 'batches', resultsView],
  [`${BATCH}/summary`, 'batches', summaryView],
  [`${BATCH}/tables`, 'batches', tablesView],
  [`${BATCH}/plots`, 'batches', plotsView],
  [TASK, 'batches', taskView],
  [`${TASK}/trace`, 'batches', counterexampleView],
  [`${TASK}/source`, 'batches', sourceView],
  [`${TASK}/logs`, 'batches', logsView],
  [`${TASK}/history`, 'batches', historyView],
].map(([path, section, view]) => ({pattern: new RegExp(`^${path}/?$`), section, view}));

/** A quicker view replaces the last one without a flash. */
const LOADING_AFTER_MILLIS = 200;

const main = document.querySelector('main');
let current = null;

function missingView(visit) {
  visit.title('No such page');
  return empty('No such page', h('a', {href: '#/'}, 'Go to the batches'));
}

async function show() {
  current?.end();
  const visit = current = new Visit(show);
  const route = ROUTES.find(({pattern}) => pattern.test(visit.path));
  Object.assign(visit, route?.pattern.exec(visit.path).groups);
  for (const link of document.querySelectorAll('.top nav a')) {
    link.ariaCurrent = link.dataset.section === route?.section ? 'page' : null;
  }
  // A list that leads to a new address keeps the focus, so that the arrow keys go on working in it.
  const chooser = document.activeElement?.matches('select') && document.activeElement.ariaLabel;
  main.ariaBusy = 'true';
  const slow = setTimeout(() => visit.ended || main.replaceChildren(loading()), LOADING_AFTER_MILLIS);
  let content;
  try {
    content = await (route?.view ?? missingView)(visit);
  } catch (error) {
    content = visit.ended ? null : failure(error, show);
  }
  clearTimeout(slow);
  if (!visit.ended) {
    main.replaceChildren(content);
    main.ariaBusy = 'false';
    const again = [...main.querySelectorAll('select')].find(({ariaLabel}) => ariaLabel === chooser);
    (again ?? main.querySelector('[data-first-focus]') ?? main).focus({preventScroll: true});
    visit.shown();
  }
}

history.scrollRestoration = 'manual';
addEventListener('hashchange', show);
show();
