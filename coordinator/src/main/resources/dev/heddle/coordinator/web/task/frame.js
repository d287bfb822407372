// The heading and tabs that a task's views share.
import {batchAddress, editAddress, taskAddress} from '../lib/address.js';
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

function standing(inputs, result) {
  if (!result) {
    return [h('span.running', 'no result yet'), h('span.muted', `by ${inputs.engine}`)];
  }
  return [verdict(result),
    result.judgement === 'wrong' && h('strong.badge.bad', `wrong: expected ${result.expected}`),
    result.engine && h('span.muted', result.property ? `${result.property}, by ${result.engine}` : `by ${result.engine}`),
    result.external && h('span.badge.warn', 'an external verifier’s claim, not replayed')];
}

/** `result` is null while the task waits or runs. */
export async function taskFrame(visit, tab) {
  const [batch, inputs] = await Promise.all([
    get(`batches/${visit.batch}`, visit.signal),
    get(`batches/${visit.batch}/tasks/${visit.task}`, visit.signal),
  ]);
  const result = inputs.finished ? await get(`batches/${visit.batch}/results/${visit.task}`, visit.signal) : null;
  const address = (path, query) => taskAddress(batch.id, inputs.task, path, query);
  const [firstTrace] = result ? tracesOf(result) : [];
  const traceAddress = address('/trace', firstTrace?.query);
  visit.title(inputs.name, batchName(batch));
  const element = h('header.heading',
    h('nav.crumbs', {'aria-label': 'Breadcrumb'}, h('a', {href: '#/'}, 'Batches'),
      h('a', {href: batchAddress(batch.id)}, batchName(batch)), h('span', `Task ${inputs.task}`)),
    h('div.inline', h('h1', {title: inputs.name}, inputs.name), standing(inputs, result),
      h('div.actions', h('a.button', {href: editAddress(batch.id, inputs.task)}, 'Edit and resubmit'))),
    tabs('Task', [
      ['Result', address('')],
      firstTrace && ['Counterexample', traceAddress],
      ['Source', address('/source')],
      inputs.hasLogs && ['Logs', address('/logs')],
      result?.engine && ['History', address('/history')],
    ], tab === '/trace' ? traceAddress : address(tab)));
  return {element, batch, inputs, result};
}
