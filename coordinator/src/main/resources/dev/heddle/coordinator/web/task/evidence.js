// What an engine shows besides its verdict. Each function gives a section, or false if there is nothing to show.
import {taskAddress} from '../lib/address.js';
import {h, save} from '../lib/dom.js';
import {baseName, memoryOf, whole} from '../lib/format.js';
import {button, section, table, verdict} from '../lib/widgets.js';

const WARNING_WORDS = {violated: 'confirmed', unknown: 'unknown', holds: 'refuted'};

export function warningsSection(visit, {warnings}) {
  const groups = Object.entries(WARNING_WORDS)
    .map(([name, word]) => [word, warnings.filter(warning => warning.verdict === name)])
    .filter(([, members]) => members.length > 0);
  const access = ({writes, function: inside, file, line, source}) => [
    h('div', `${writes ? 'write' : 'read'} in ${inside} at `,
      h('a', {href: taskAddress(visit.batch, visit.task, '/source', {file, line}), title: file}, `${baseName(file)}:${line}`)),
    h('code.muted', source)];
  return warnings.length > 0 && section(
    ['Race warnings ', h('span.muted', groups.map(([word, members]) => `${whole(members.length)} ${word}`).join(', '))],
    table('Race warnings', [
      ['#', warning => warning.id, 'number'],
      ['Verdict', warning => verdict(warning, WARNING_WORDS[warning.verdict])],
      ['Memory', warning => h('code', memoryOf(warning))],
      ['One access', warning => access(warning.first), 'prose'],
      ['The other', warning => access(warning.second), 'prose'],
      ['Evidence', warning => warning.trace
        ? h('a', {href: taskAddress(visit.batch, visit.task, '/trace', {warning: warning.id})}, 'Counterexample')
        : warning.detail, 'prose'],
    ], groups.flatMap(([, members]) => members)));
}

export function findingsSection(visit, {findings = []}) {
  return findings.length > 0 && section('Findings', table('Findings', [
    ['Unit of work', finding => h('code', finding.unit)],
    ['Fields', finding => h('code', finding.fields.join(', ')), 'prose'],
    ['Patterns', finding => finding.patterns.join(', '), 'prose'],
    ['Evidence', finding => h('a',
      {href: taskAddress(visit.batch, visit.task, '/trace', {finding: findings.indexOf(finding) + 1})}, 'Counterexample')],
  ], findings));
}

export function notesSection({notes = []}) {
  return notes.length > 0 && section('Invariants and notes',
    h('ul.panel.notes', {tabindex: 0, 'aria-label': 'Invariants and notes'}, notes.map(note => h('li', note))));
}

export function partsSection({parts = []}) {
  const counters = [...new Set(parts.flatMap(part => Object.keys(part.stats)))].sort();
  return parts.length > 0 && section('Counters by part', table('Counters by part', [
    ['Part', part => part.label],
    ...counters.map(name => [name, part => name in part.stats ? whole(part.stats[name]) : '', 'number']),
  ], parts));
}

export function exportsSection({exports = []}) {
  return exports.length > 0 && section('Exports', h('p.inline', exports.map(({name, text}) =>
    button(name, () => save(name, new Blob([text], {type: 'text/plain'}))))));
}
