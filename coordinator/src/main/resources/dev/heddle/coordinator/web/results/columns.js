// The results table's columns. `key` gives what a column sorts by, and `needed` hides it in a batch that never fills it.
// It is `rem` wide, and gets a `share` of the room that is left.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {megabytes, seconds, whole} from '../lib/format.js';
import {verdict} from '../lib/widgets.js';

const MOST_URGENT_FIRST = ['violated', 'error', 'unknown', 'holds'];
const WRONG_FIRST = ['wrong', 'unknown', 'right'];

export const outcomeOf = row => row.verdict ?? 'error';
export const variantOf = row => [row.variant, row.repetition && `run ${row.repetition}`].filter(Boolean).join(', ');

const titled = text => h('span', {title: text}, text);

function usage(id, title, field, format) {
  return {id, title, rem: 5.25, style: 'number', largestFirst: true,
    key: row => row.usage[field], cell: row => row.jobs > 0 ? format(row.usage[field]) : '–'};
}

/** A long path loses its start, since its end tells tasks apart. */
function name(row, batch) {
  return h('a.path', {href: taskAddress(batch, row.task), title: row.name}, h('bdi', row.name));
}

function outcome(row, batch) {
  return row.traced
    ? h('a.dotted', {href: taskAddress(batch, row.task, '/trace'), title: 'Step through the counterexample'}, verdict(row))
    : verdict(row);
}

function expectation(row) {
  if (row.judgement === 'wrong') {
    return h('strong.badge.bad', {title: `Expected: ${row.expected}`}, 'wrong');
  }
  return h('span.muted', row.expected, row.judgement === 'right' && h('span', {role: 'img', 'aria-label': 'right'}, ' ✓'));
}

const VALUE = 'value.';
const valueColumns = new Map();

/** The column of a value from an external verifier's output. A task without it sorts below every number. */
function valueColumn(name) {
  const [, title, unit] = /^(.+?)(Millis|Bytes)?$/s.exec(name) ?? [];
  const format = {Millis: millis => seconds(millis / 1000), Bytes: megabytes}[unit] ?? whole;
  if (!valueColumns.has(name)) {
    valueColumns.set(name, {id: VALUE + name, title, rem: Math.max(5.5, 2.25 + name.length * 0.4), style: 'number',
      largestFirst: true, key: row => row.values?.[name] ?? -Number.MAX_VALUE,
      cell: row => Object.hasOwn(row.values ?? {}, name) ? format(row.values[name]) : '–'});
  }
  return valueColumns.get(name);
}

export const columnWithId = id => id.startsWith(VALUE) ? valueColumn(id.slice(VALUE.length))
  : COLUMNS.find(column => column.id === id);

/** The columns that these rows fill. The values follow Heddle's own measures. */
export function columnsOf(rows) {
  const names = new Set(rows.flatMap(row => Object.keys(row.values ?? {})));
  return COLUMNS.filter(column => !column.needed || rows.some(column.needed))
    .flatMap(column => column.id === 'memory' ? [column, ...[...names].sort().map(valueColumn)] : column);
}

const COLUMNS = [
  {id: 'task', title: '#', rem: 4.25, style: 'number muted', key: row => row.task, cell: row => row.task},
  {id: 'name', title: 'Program', rem: 11, share: 2, key: row => row.name, cell: name},
  {id: 'verdict', title: 'Verdict', rem: 11.5, cell: outcome,
    key: row => `${MOST_URGENT_FIRST.indexOf(outcomeOf(row))} ${row.reason ?? ''}`},
  {id: 'expected', title: 'Expected', rem: 6.25, needed: row => row.expected, cell: expectation,
    key: row => row.judgement ? WRONG_FIRST.indexOf(row.judgement) : WRONG_FIRST.length},
  {id: 'property', title: 'Property', rem: 6.5, needed: row => row.property, key: row => row.property ?? '', cell: row => row.property},
  {id: 'engine', title: 'Engine', rem: 6.25, share: 0.75, key: row => row.engine ?? '',
    cell: row => titled(row.engine)},
  usage('cpu', 'CPU', 'cpuSeconds', seconds),
  usage('solver', 'Solver', 'solverSeconds', seconds),
  usage('memory', 'Memory', 'peakMemoryBytes', megabytes),
  {id: 'variant', title: 'Options and tags', rem: 9, share: 3, style: 'muted', needed: variantOf, key: variantOf,
    cell: row => titled(variantOf(row))},
  {id: 'detail', title: 'Detail', rem: 9, share: 2.5, style: 'muted', key: row => row.detail,
    cell: row => titled(row.detail)},
];
