// Picks two batches or two engines, and shows what changed from the base to the candidate.
import {findings} from '../compare/findings.js';
import {compareAddress, withQuery} from '../lib/address.js';
import {get, orNull} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {batchName, moment, shortCommit} from '../lib/format.js';
import {button, empty, failure, select} from '../lib/widgets.js';

const BATCHES_OFFERED = 200;

function describe(batch) {
  return [batchName(batch), batch.label, batch.commit && shortCommit(batch.commit), moment(batch.createdAt),
    batch.baseline && 'baseline'].filter(Boolean).join(' · ');
}

/** The baseline if there is one, since the batch that a rerun repeats may have regressed itself. */
async function usualBase({candidate, engines}, baseline, signal) {
  if (engines) {
    return candidate;
  }
  if (!candidate || (baseline && baseline.id !== candidate)) {
    return baseline?.id;
  }
  return (await orNull(get(`batches/${candidate}`, signal)))?.rerunOf;
}

/** Within one batch, two of its engines are compared. */
function engineChoosers({base, candidate}, go) {
  const names = candidate.engines;
  if (base.id !== candidate.id || names.length < 2) {
    return null;
  }
  const pair = [base.engine, candidate.engine];
  const chooser = (label, side) => h('label.field', h('span', label),
    select(label, [...(pair[side] ? [] : [['', 'Choose an engine']]), ...names.map(name => [name, name])], pair[side], name => {
      const other = [pair[1 - side], pair[side], ...names].find(each => each && each !== name);
      go({engines: (side === 0 ? [name, other] : [other, name]).join()});
    }));
  return h('div.choosers', chooser('Base engine', 0), chooser('Candidate engine', 1));
}

export async function compareView(visit) {
  visit.title('Compare');
  const [{items}, {batch: baseline}] = await Promise.all([
    get('batches', visit.signal, {limit: BATCHES_OFFERED}),
    get('baseline', visit.signal),
  ]);
  const {candidate, engines, all} = visit.query;
  const base = visit.query.base ?? await usualBase(visit.query, baseline, visit.signal);
  // The address names both, so that it means the same after the baseline has moved.
  visit.update({base});
  const go = change => location.assign(withQuery('#/compare', {base, candidate, engines, all, ...change}));
  const offered = new Map([['', 'Choose a batch'],
    ...[...items, baseline].filter(Boolean).map(batch => [batch.id, describe(batch)])]);
  [base, candidate].filter(id => id && !offered.has(id)).forEach(id => offered.set(id, id));
  const chooser = (label, name, value) =>
    h('label.field', h('span', label), select(label, [...offered], value, id => go({[name]: id, engines: ''})));
  const swap = () => go({base: candidate, candidate: base, engines: engines?.split(',').reverse().join()});

  const result = base && candidate
    ? await get('compare', visit.signal, {base, candidate, engines, all}).then(
      comparison => [engineChoosers(comparison, go), findings(comparison)],
      error => visit.ended ? null : failure(error, visit.reload))
    : empty('Choose two batches', 'Tasks are matched by name, property, engine, options and tags. ',
      'Times and memory need repetitions in both batches. To compare two engines, choose one batch twice.');
  const bypassesBaseline = baseline && base && candidate && base !== candidate && ![base, candidate].includes(baseline.id);
  return h('div.page', h('h1', 'Compare'),
    h('div.choosers', chooser('Base', 'base', base),
      button('Swap', swap, {disabled: !base || !candidate}),
      chooser('Candidate', 'candidate', candidate),
      h('label.check', h('input', {type: 'checkbox', checked: Boolean(all), onchange: () => go({all: all ? '' : 'true'})}),
        'Show what is unchanged')),
    bypassesBaseline && h('p.notice', 'The base is not the baseline. ',
      h('a', {href: compareAddress(baseline.id, candidate)}, 'Compare with the baseline')),
    result);
}
