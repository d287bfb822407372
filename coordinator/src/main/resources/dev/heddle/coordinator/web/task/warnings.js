// A task's race warnings by the memory that they are about: the confirmed ones first, and the refuted ones folded.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {count, memoryOf, placeOf, whole} from '../lib/format.js';
import {section, table, verdict} from '../lib/widgets.js';

const WORDS = {violated: 'confirmed', unknown: 'unknown', holds: 'refuted'};

const byVerdict = warnings => Object.keys(WORDS).map(name => warnings.filter(warning => warning.verdict === name));

function tally(warnings) {
  return byVerdict(warnings).filter(members => members.length > 0)
    .map(members => `${whole(members.length)} ${WORDS[members[0].verdict]}`).join(', ');
}

/**
 * A location has the place of its most urgent warning. Heap memory is known by its allocation and its member, whichever
 * pointer leads there.
 */
function byLocation(warnings) {
  const groups = new Map();
  for (const warning of byVerdict(warnings).flat()) {
    const key = JSON.stringify([warning.variable, /.*->(.*)/s.exec(memoryOf(warning))?.[1]]);
    groups.has(key) ? groups.get(key).push(warning) : groups.set(key, [warning]);
  }
  return [...groups.values()];
}

function location(group) {
  const [{variable}] = group;
  const memory = memoryOf(group[0]);
  return h('div.location', h('code', memory), memory !== variable && h('div.muted', 'from ', h('code', variable)),
    group.length > 1 && h('div.muted', tally(group)));
}

function warningsTable(visit, label, groups) {
  const access = ({writes, function: inside, file, line, origin, source}) => [
    h('div', `${writes ? 'write' : 'read'} in ${inside} at `,
      h('a', {href: taskAddress(visit.batch, visit.task, '/source', {file, line}), title: file}, placeOf({file, line})),
      origin && h('span', {title: origin.file}, ` (${placeOf(origin)})`)),
    h('code.muted', source)];
  const starts = new Map(groups.map(group => [group[0], group]));
  return h('div.warnings', table(label, [
    ['Memory', warning => starts.has(warning) && location(starts.get(warning)), 'prose'],
    ['#', warning => warning.id, 'number'],
    ['Verdict', warning => verdict(warning, WORDS[warning.verdict])],
    ['One access', warning => access(warning.first), 'prose'],
    ['The other', warning => access(warning.second), 'prose'],
    ['Evidence', warning => warning.trace
      ? h('a', {href: taskAddress(visit.batch, visit.task, '/trace', {warning: warning.id})}, 'Counterexample')
      : warning.detail, 'prose'],
  ], groups.flat()));
}

export function warningsSection(visit, {warnings}) {
  const standing = byLocation(warnings.filter(warning => warning.verdict !== 'holds'));
  const refuted = byLocation(warnings.filter(warning => warning.verdict === 'holds'));
  return warnings.length > 0 && section(['Race warnings ', h('span.muted', tally(warnings))],
    standing.length > 0 && warningsTable(visit, 'Race warnings', standing),
    refuted.length > 0 && h('details.refuted',
      h('summary', `${count(refuted.flat().length, 'refuted warning')}, on ${count(refuted.length, 'location')}`),
      warningsTable(visit, 'Refuted warnings', refuted)));
}
