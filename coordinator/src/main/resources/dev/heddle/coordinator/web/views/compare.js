// Picks two batches, and shows what changed from the base to the candidate.
import {findings} from '../compare/findings.js';
import {withQuery} from '../lib/address.js';
import {get} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {batchName, moment, shortCommit} from '../lib/format.js';
import {button, empty, failure, select} from '../lib/widgets.js';

const BATCHES_OFFERED = 200;

function describe(batch) {
  return [batchName(batch), batch.label, batch.commit && shortCommit(batch.commit), moment(batch.createdAt),
    batch.baseline && 'baseline'].filter(Boolean).join(' · ');
}

export async function compareView(visit) {
  visit.title('Compare');
  const [{items}, {batch: baseline}] = await Promise.all([
    get('batches', visit.signal, {limit: BATCHES_OFFERED}),
    get('baseline', visit.signal),
  ]);
  const {base = baseline?.id, candidate, all} = visit.query;
  // The address names both, so that it means the same after the baseline has moved.
  visit.update({base});
  const go = change => location.assign(withQuery('#/compare', {base, candidate, all, ...change}));
  const offered = new Map([['', 'Choose a batch'],
    ...[...items, baseline].filter(Boolean).map(batch => [batch.id, describe(batch)])]);
  [base, candidate].filter(id => id && !offered.has(id)).forEach(id => offered.set(id, id));
  const chooser = (label, name, value) =>
    h('label.field', h('span', label), select(label, [...offered], value, id => go({[name]: id})));

  const result = base && candidate
    ? await get('compare', visit.signal, {base, candidate, all})
      .then(findings, error => visit.ended ? null : failure(error, visit.reload))
    : empty('Choose two batches', 'Tasks are matched by name, property, engine, options and tags. ',
      'Times and memory need repetitions in both batches.');
  return h('div.page', h('h1', 'Compare'),
    h('div.choosers', chooser('Base', 'base', base),
      button('Swap', () => go({base: candidate, candidate: base}), {disabled: !base || !candidate}),
      chooser('Candidate', 'candidate', candidate),
      h('label.check', h('input', {type: 'checkbox', checked: Boolean(all), onchange: () => go({all: all ? '' : 'true'})}),
        'Show what is unchanged')),
    result);
}
