// A comparison of two batches: its conclusion, and a table for each kind of change.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {count, sentence, whole} from '../lib/format.js';
import {outcome, section, table} from '../lib/widgets.js';
import {amount, change, changeBetween, hasRatio, interval, measureName} from './figures.js';

const MOST_URGENT_FIRST = ['regression', 'improvement', 'changed', 'inconclusive', 'same'];
const BADGES = {regression: 'bad', improvement: 'good', changed: 'warn'};
const TONES = {regression: 'violated', none: 'holds', not_judged: 'unknown'};
/** A change by this factor stays in view even if it is inconclusive. */
const LARGE = 1.5;

function overallFigure(overall) {
  const {measure, ratio, tasks, finding} = overall;
  return h('div', {class: BADGES[finding]},
    h('dt', `${sentence(measureName(measure))}, geometric mean of ${whole(tasks)}`),
    h('dd', change(ratio), ' ', h('small', [interval(overall), finding].filter(Boolean).join(', '))));
}

function headline({conclusion, compared, regressions, improvements, reruns, confidence, minEffect}) {
  const words = {regression: `${count(regressions, 'regression')}.`, none: 'No regression.', not_judged: 'Not judged.'};
  const detail = ` ${count(compared, 'task')} compared${improvements > 0 ? `, with ${count(improvements, 'improvement')}` : ''}.`
    + (reruns > 0 ? ` That includes ${count(reruns, 'confirming run')}.` : '')
    + ` A change in time or memory counts from ${whole(100 * minEffect)}%, at ${whole(100 * confidence)}% confidence.`;
  return h('div.conclusion', {class: TONES[conclusion]}, h('p', h('strong', words[conclusion]), compared > 0 && detail));
}

function missing(comparison) {
  const link = ({title, baseTask, candidateTask}) => !candidateTask && !baseTask ? title : h('a.dotted',
    {href: candidateTask ? taskAddress(comparison.candidate.id, candidateTask) : taskAddress(comparison.base.id, baseTask)}, title);
  return comparison.missing.length > 0 && section('What is missing', h('div.missing.stack',
    comparison.missing.map(({text, subjects}) => subjects.length === 0 ? h('p', text)
      : h('details', h('summary', text), table(text, [['Task', link, 'prose']], subjects)))));
}

function changes(comparison, title, rows, columns) {
  const side = (name, text) => row => {
    const task = row.subject[`${name}Task`];
    return task ? h('a.dotted', {href: taskAddress(comparison[name].id, task)}, text(row[name], row)) : text(row[name], row);
  };
  const listed = (label, some) => table(label, [
    ['Finding', ({finding}) => h('span.badge', {class: BADGES[finding]}, finding)],
    ['Task', ({subject}) => subject.title, 'prose wide'],
    ...columns(side),
  ], some);
  // Small ones are noise more often than not.
  const isDoubtful = ({finding, ratio}) => finding === 'inconclusive' && Math.max(ratio, 1 / ratio) < LARGE;
  const firm = MOST_URGENT_FIRST.flatMap(name => rows.filter(row => row.finding === name && !isDoubtful(row)));
  const doubtful = rows.filter(isDoubtful);
  return rows.length > 0 && section(title,
    firm.length > 0 && listed(title, firm),
    doubtful.length > 0
      && h('details', h('summary', `${whole(doubtful.length)} inconclusive`), listed(`${title}, inconclusive`, doubtful)));
}

function unmatched(title, titles) {
  return titles.length > 0 && h('details', h('summary', `${title}: ${count(titles.length, 'task')}`),
    table(title, [['Task', text => text, 'prose']], titles));
}

export function findings(comparison) {
  const {warnings, overall, verdicts, measures, counters} = comparison;
  return [
    headline(comparison),
    missing(comparison),
    warnings.length > 0 && h('div.notice.warn.stack', warnings.map(warning => h('p', warning))),
    overall.length > 0 && h('dl.figures', overall.map(overallFigure)),
    changes(comparison, 'Verdicts', verdicts, side => [['Base', side('base', outcome)], ['Candidate', side('candidate', outcome)]]),
    changes(comparison, 'Time and memory', measures, side => [
      ['Measure', ({measure, value}) => value ?? measureName(measure)],
      ['Base', side('base', (value, {unit}) => amount(value, unit)), 'number'],
      ['Candidate', side('candidate', (value, {unit}) => amount(value, unit)), 'number'],
      ['Change', ({base, candidate, unit}) => changeBetween(base, candidate, unit), 'number'],
      ['Interval', row => hasRatio(row.base, row.candidate, row.unit) && interval(row), 'number muted'],
      ['Runs', row => `${row.baseRuns} and ${row.candidateRuns}`, 'number muted'],
    ]),
    changes(comparison, 'Counters', counters, side => [
      ['Counter', ({counter}) => counter],
      ['Base', side('base', whole), 'number'],
      ['Candidate', side('candidate', whole), 'number'],
      ['Change', ({base, candidate}) => base > 0 && change(candidate / base), 'number'],
    ]),
    unmatched('Only in the candidate', comparison.onlyInCandidate),
  ];
}
