// A batch's results, which arrive as its tasks finish.
import {batchFrame} from '../batch/frame.js';
import {isRunning} from '../batch/progress.js';
import {fill, h} from '../lib/dom.js';
import {count, whole} from '../lib/format.js';
import {button, empty, loading, select} from '../lib/widgets.js';
import {resultsGrid} from '../results/grid.js';
import {rowsOf} from '../results/rows.js';
import {FACETS, selected} from '../results/selection.js';

function facetFilter(name, visit, change) {
  const element = select(`Filter by ${name}`, [], '', value => change({[name]: value}));
  let offered = null;

  function show(rows) {
    const wanted = visit.query[name] ?? '';
    const values = [...new Set([wanted, ...new Set(rows.map(FACETS[name]))])].filter(Boolean).sort();
    // Replacing the options would close an open list.
    if (offered !== values.join()) {
      offered = values.join();
      fill(element, h('option', {value: ''}, `Any ${name}`), values.map(value => h('option', {value}, value)));
    }
    element.value = wanted;
    element.hidden = values.length === 0;
  }

  return {element, show};
}

export async function resultsView(visit) {
  const frame = await batchFrame(visit, '');
  const rows = rowsOf(visit.batch);
  const grid = resultsGrid(visit, sort => change({sort}));
  const facets = Object.keys(FACETS).map(name => facetFilter(name, visit, change));
  const search = h('input', {type: 'search', value: visit.query.q, 'aria-label': 'Filter by text',
    placeholder: 'Filter by name, tag or detail', oninput: () => change({q: search.value})});
  const tally = h('span.tally.muted', {role: 'status'});
  const vacancy = h('div.vacancy');

  function change(query) {
    visit.update(query);
    grid.element.scrollTop = 0;
    draw();
  }

  function clearFilters() {
    search.value = '';
    change(Object.fromEntries(['q', ...Object.keys(FACETS)].map(name => [name, ''])));
  }

  function whyVacant() {
    if (rows.size < frame.batch.finished) {
      return loading();
    }
    return rows.size === 0 && isRunning(frame.batch)
      ? empty('No task has finished yet', 'Results appear as they arrive. A batch waits while no worker has a free slot.')
      : empty('No result matches', button('Clear the filters', clearFilters));
  }

  function draw() {
    const all = rows.all();
    const chosen = selected(all, visit.query);
    facets.forEach(facet => facet.show(all));
    grid.show(all, chosen);
    const missing = frame.batch.finished - all.length;
    tally.textContent = (chosen.length < all.length ? `${whole(chosen.length)} of ` : '') + count(all.length, 'result')
      + (missing > 0 ? `, loading ${whole(missing)} more` : '');
    fill(vacancy, chosen.length === 0 && whyVacant());
  }

  visit.whenShown(() => {
    draw();
    grid.element.scrollTop = visit.memory.scroll ?? 0;
    grid.element.addEventListener('scroll', () => visit.update({}, {scroll: grid.element.scrollTop}));
    frame.follow(batch => rows.catchUp(batch, visit.signal, draw));
  });
  return h('div.page.fitted', frame.element,
    h('div.toolbar', {role: 'search'}, search, facets.map(facet => facet.element), tally),
    h('div.results', grid.element, vacancy));
}
