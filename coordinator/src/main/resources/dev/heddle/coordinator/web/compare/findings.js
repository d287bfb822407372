// A comparison of two batches: its conclusion, and a table for each kind of change.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {count, megabytes, seconds, sentence, whole} from '../lib/format.js';
import {outcome, section, table} from '../lib/widgets.js';

const MOST_URGENT_FIRST = ['regression', 'improvement', 'changed', 'same'];
const BADGES = {regression: 'bad', improvement: 'good', changed: 'warn'};
const MEASURES = {cpu: 'CPU time', solver: 'solver time', memory: 'peak memory'};

const percent = ratio => `${ratio < 1 ? '−' : '+'}${Math.abs(100 * (ratio - 1)).toFixed(1)}%`;
const amount = (value, unit) =>
  unit === 's' ? seconds(value) : unit === 'B' ? megabytes(value) : `${Number(value.toPrecision(4))} ${unit}`;
const isRatio = value => Number.isFinite(value);
const interval = ({low, high}) => isRatio(low) && isRatio(high) ? `${percent(low)} to ${percent(high)}` : '';

function overallFigure(overall) {
  const {measure, ratio, tasks, finding} = overall;
  return h('div', {class: BADGES[finding]},
    h('dt', `${sentence(MEASURES[measure] ?? measure)}, geometric mean of ${whole(tasks)}`),
    h('dd', percent(ratio), ' ', h('small', [interval(overall), finding].filter(Boolean).join(', '))));
}

function conclusion({regressed, compared, regressions, improvements, confidence, minEffect}) {
  return h('div.conclusion', {class: regressed ? 'violated' : compared > 0 ? 'holds' : 'unknown'},
    h('p', h('strong', compared === 0 ? 'Nothing to compare.' : regressed ? `${count(regressions, 'regression')}.` : 'No regression.'),
      compared === 0 ? ' These batches have no task in common.'
        : ` ${count(compared, 'task')} compared${improvements > 0 ? `, with ${count(improvements, 'improvement')}` : ''}.`
          + ` A change in time or memory counts from ${whole(100 * minEffect)}%, at ${whole(100 * confidence)}% confidence.`));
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
  const firm = MOST_URGENT_FIRST.flatMap(name => rows.filter(({finding}) => finding === name));
  // These are noise more often than not.
  const doubtful = rows.filter(({finding}) => finding === 'inconclusive');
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
    conclusion(comparison),
    warnings.length > 0 && h('div.notice.warn.stack', warnings.map(warning => h('p', warning))),
    overall.length > 0 && h('dl.figures', overall.map(overallFigure)),
    changes(comparison, 'Verdicts', verdicts, side => [['Base', side('base', outcome)], ['Candidate', side('candidate', outcome)]]),
    changes(comparison, 'Time and memory', measures, side => [
      ['Measure', ({measure}) => MEASURES[measure] ?? measure],
      ['Base', side('base', (value, {unit}) => amount(value, unit)), 'number'],
      ['Candidate', side('candidate', (value, {unit}) => amount(value, unit)), 'number'],
      ['Change', ({ratio}) => isRatio(ratio) && percent(ratio), 'number'],
      ['Interval', interval, 'number muted'],
      ['Runs', row => `${row.baseRuns} and ${row.candidateRuns}`, 'number muted'],
    ]),
    changes(comparison, 'Counters', counters, side => [
      ['Counter', ({counter}) => counter],
      ['Base', side('base', whole), 'number'],
      ['Candidate', side('candidate', whole), 'number'],
      ['Change', ({base, candidate}) => base > 0 && percent(candidate / base), 'number'],
    ]),
    unmatched('Only in the base', comparison.onlyInBase),
    unmatched('Only in the candidate', comparison.onlyInCandidate),
  ];
}
