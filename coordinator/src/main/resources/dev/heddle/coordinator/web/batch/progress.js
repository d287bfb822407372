// How a batch stands: its state, and a bar of its verdicts.
import {h} from '../lib/dom.js';
import {duration, whole} from '../lib/format.js';

/** The fields of a batch's counts that add up to its finished tasks, each with its verdict. */
export const OUTCOMES = [['holds', 'holds'], ['violated', 'violated'], ['unknown', 'unknown'], ['errors', 'error']];

export const isRunning = batch => batch.state === 'running';

export function stateOf(batch) {
  if (isRunning(batch)) {
    return h('span.running', `${batch.cancelled ? 'cancelling' : 'running'}, ${whole(batch.finished)} of ${whole(batch.tasks)}`);
  }
  const took = duration(Date.parse(batch.finishedAt) - Date.parse(batch.createdAt));
  return h('span', batch.cancelled ? `cancelled after ${took}` : `done in ${took}`);
}

export function progressBar(batch) {
  const words = OUTCOMES.map(([field]) => `${whole(batch.counts[field])} ${field}`).join(', ');
  return h('span.bar', {role: 'img', 'aria-label': `${words}, of ${whole(batch.tasks)}`, title: words},
    OUTCOMES.map(([field, name]) =>
      h('span', {class: name, style: {width: `${100 * batch.counts[field] / batch.tasks}%`}})));
}
