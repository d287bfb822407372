// What an engine shows besides its verdict. Each function gives a section, or false if there is nothing to show.
import {taskAddress} from '../lib/address.js';
import {h, save} from '../lib/dom.js';
import {whole} from '../lib/format.js';
import {button, section, table} from '../lib/widgets.js';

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
