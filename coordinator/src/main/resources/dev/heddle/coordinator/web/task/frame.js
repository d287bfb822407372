// The heading and tabs that a task's views share.
import {batchAddress, taskAddress} from '../lib/address.js';
import {get} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {batchName, memoryOf} from '../lib/format.js';
import {tabs, verdict} from '../lib/widgets.js';

/** A result's counterexamples, each with the query of its address. */
export function tracesOf({trace, warnings, findings = []}) {
  return [
    {label: 'The task’s counterexample', query: {}, trace},
    ...warnings.map(warning =>
      ({label: `Warning ${warning.id}: ${memoryOf(warning)}`, query: {warning: warning.id}, trace: warning.trace})),
    ...findings.map((finding, index) =>
      ({label: `Finding ${index + 1}: ${finding.unit}`, query: {finding: index + 1}, trace: finding.trace})),
  ].filter(entry => entry.trace?.steps.length > 0);
}

export async function taskFrame(visit, tab) {
  const [batch, result] = await Promise.all([
    get(`batches/${visit.batch}`, visit.signal),
    get(`batches/${visit.batch}/results/${visit.task}`, visit.signal),
  ]);
  const address = (path, query) => taskAddress(batch.id, result.task, path, query);
  const [firstTrace] = tracesOf(result);
  const traceAddress = address('/trace', firstTrace?.query);
  visit.title(result.name, batchName(batch));
  const element = h('header.heading',
    h('nav.crumbs', {'aria-label': 'Breadcrumb'}, h('a', {href: '#/'}, 'Batches'),
      h('a', {href: batchAddress(batch.id)}, batchName(batch)), h('span', `Task ${result.task}`)),
    h('div.inline', h('h1', result.name), verdict(result),
      result.judgement === 'wrong' && h('strong.badge.bad', `wrong: expected ${result.expected}`),
      result.property && h('span.muted', `${result.property}, by ${result.engine}`),
      result.external && h('span.badge.warn', 'an external verifier’s claim, not replayed')),
    tabs('Task', [
      ['Result', address('')],
      firstTrace && ['Counterexample', traceAddress],
      ['Source', address('/source')],
      result.property && ['History', address('/history')],
    ], tab === '/trace' ? traceAddress : address(tab)));
  return {element, batch, result};
}
