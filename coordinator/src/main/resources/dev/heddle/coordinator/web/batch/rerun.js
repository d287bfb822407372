// Repeats a batch, as it was or with changes.
import {batchAddress} from '../lib/address.js';
import {newKey, request} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {action, ask, isRepeat} from '../lib/widgets.js';

/** An empty label or commit stands for none. Any other empty field leaves the tasks as they were. */
const ORIGIN = ['label', 'commit'];
const SELECTIONS = [['', 'all'], ['unknown', 'the unknown ones'], ['timeout', 'those that ran out of time'],
  ['memory', 'those that ran out of memory'], ['error', 'those with an error'], ['wrong', 'the wrong ones']];

async function rerun(batch, key, changes = []) {
  const response = await request(`batches/${batch.id}/rerun?${new URLSearchParams(changes)}`, {method: 'POST', key});
  location.assign(batchAddress((await response.json()).id));
}

export function rerunButton(batch, problem) {
  const key = newKey();
  return action('Rerun', problem, event => isRepeat(event) || rerun(batch, key));
}

export function askForRerun(batch) {
  let key = newKey();
  const field = (title, control) => h('label.field', h('span', title), control);
  const input = (name, placeholder) => h('input', {name, value: batch[name], placeholder, maxlength: 200, spellcheck: 'false'});
  ask('Rerun this batch', h('div.stack', {oninput: () => { key = newKey(); }},
    field('Label', input('label')), field('Commit', input('commit')),
    field('Tasks', h('select', {name: 'only'}, SELECTIONS.map(([value, text]) => h('option', {value}, text)))),
    h('div.pair', field('CPU time', input('timeout', 'as before')), field('Wall time', input('wallTimeout', 'as before'))),
    h('div.pair', field('Memory', input('memory', 'as before')), field('Engine', input('engine', 'as before')))),
  'Start the rerun', form => rerun(batch, key,
    [...form].map(([name, value]) => [name, value.trim()]).filter(([name, value]) => value || ORIGIN.includes(name))));
}
