// The same task in every batch that has it, the newest first.
import {amount, changeBetween, measureName} from '../compare/figures.js';
import {batchAddress, taskAddress} from '../lib/address.js';
import {get} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {batchName, megabytes, moment, seconds, shortCommit, whole} from '../lib/format.js';
import {outcome, table} from '../lib/widgets.js';
import {taskFrame} from '../task/frame.js';

const PAGE = 100;

/** A value beside a bar, so that a column reads as a plot. */
function barColumn(title, items, field, format) {
  const largest = Math.max(...items.map(({usage}) => usage[field]));
  return largest > 0 && [title, ({usage}) => h('span.gauge', h('span', format(usage[field])),
    h('span.bar', {'aria-hidden': 'true'}, h('span', {style: {width: `${100 * usage[field] / largest}%`}})))];
}

function stepMark({measure, unit, before, after}) {
  return h('span.badge.step-mark', {class: after > before ? 'bad' : 'good', title: `From ${amount(before, unit)} to ${amount(after, unit)}`},
    `${measureName(measure)} ${changeBetween(before, after, unit)}`);
}

export async function historyView(visit) {
  const {after} = visit.query;
  const [{element}, {items, next}] = await Promise.all([
    taskFrame(visit, '/history'),
    get('history', visit.signal, {batch: visit.batch, task: visit.task, after, limit: PAGE}),
  ]);
  const changing = [...new Set(items.flatMap(({stats}) => Object.keys(stats)))].sort()
    .filter(name => items.some(({stats, external}) => external || stats[name] !== items[0].stats[name]));
  const address = query => taskAddress(visit.batch, visit.task, '/history', query);
  return h('div.page', element,
    table('History', [
      ['Batch', ({batch}) => [h('a', {href: batchAddress(batch.id)}, batchName(batch)), ' ',
        batch.id === visit.batch && h('span.badge', 'this'), ' ', batch.baseline && h('span.badge.accent', 'baseline')], 'prose'],
      ['Commit', ({batch, steps}) => h('div.origin',
        batch.commit && h('code', {title: batch.commit}, shortCommit(batch.commit)), steps.map(stepMark))],
      ['Label', ({batch}) => batch.label && h('span.badge', {title: batch.label}, batch.label), 'minor'],
      ['Submitted', ({batch}) => moment(batch.createdAt), 'muted minor'],
      ['Verdict', item => [h('a.dotted', {href: taskAddress(item.batch.id, item.task)}, outcome(item.outcome)), ' ',
        item.wrong && h('strong.badge.bad', 'wrong')]],
      ['Runs', ({runs}) => whole(runs), 'number'],
      ['Runner', ({runner}) => runner, 'muted'],
      barColumn('CPU', items, 'cpuSeconds', seconds),
      barColumn('Solver', items, 'solverSeconds', seconds),
      barColumn('Memory', items, 'peakMemoryBytes', megabytes),
      ...changing.map(name => [name, ({stats}) => name in stats ? whole(stats[name]) : '', 'number']),
    ], items),
    h('p.muted', items.length === 1 && !after
      ? 'No other batch has a task with this name, property, engine, options and tags.'
      : 'Times and memory are medians of a batch’s runs. A mark beside a commit says that CPU time or memory stepped to a new level there. '
        + (items[0]?.external ? 'The verifier’s values are medians too.' : 'Of the counters, only those that differ are shown.')),
    h('p.inline', after && h('a.button', {href: address()}, 'Newest'),
      next && h('a.button', {href: address({after: next})}, 'Older')));
}
