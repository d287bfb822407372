// What the current step does, and the values that the run has seen so far.
import {fill, h} from '../lib/dom.js';
import {whole} from '../lib/format.js';
import {button} from '../lib/widgets.js';
import {threadName} from './threads.js';

const MOST_VALUES = 40;
const MOST_EFFECTS = 200;
const STEPS_SEARCHED = 2000;
const HOW_SEEN = {read: 'read', write: 'written', update: 'written', assign: 'local'};

/** The newest first. Of the locals, only those of the current thread and function count. */
function lastValues(trace, index) {
  const current = trace.steps[index];
  const values = new Map();
  for (let at = index; at >= Math.max(0, index - STEPS_SEARCHED) && values.size < MOST_VALUES; at--) {
    const {thread, calls, events = []} = trace.steps[at];
    const inScope = thread === current.thread && calls?.[0].function === current.calls?.[0].function;
    for (const {type, object, variable, value} of events.toReversed()) {
      const key = object ?? `local ${variable}`;
      if (HOW_SEEN[type] && value !== undefined && (object || inScope) && !values.has(key)) {
        values.set(key, {name: object ?? variable, value, thread, at, how: HOW_SEEN[type]});
      }
    }
  }
  return [...values.values()].slice(0, MOST_VALUES);
}

export function inspector(trace, marks, goTo, showCall) {
  const now = h('div.now', {'aria-live': 'polite'});
  const seen = h('div.seen');

  function valuesTable(values, index) {
    return h('table',
      h('caption', 'Last value seen'),
      h('tbody', values.map(({name, value, thread, at, how}) => h('tr', {class: at === index && 'fresh'},
        h('th', {scope: 'row'}, h('code', name)), h('td', h('code', value)),
        h('td.muted', how), h('td', threadName(trace, thread)),
        h('td.number', button(at + 1, () => goTo(at), {class: 'link', 'aria-label': `Go to step ${at + 1}`}))))));
  }

  function show(index) {
    const step = trace.steps[index];
    const leftOut = step.values.length - MOST_EFFECTS;
    fill(now,
      h('p.inline', h('strong', `Step ${whole(index + 1)}`), threadName(trace, step.thread),
        marks.has(index) && h('strong.badge.bad', marks.get(index)),
        index >= trace.loopStart && !marks.has(index) && h('span.badge', 'in the loop')),
      h('ul', leftOut > 0 && h('li.muted', `${whole(leftOut)} earlier`),
        step.values.slice(-MOST_EFFECTS).map(value => h('li', h('code', value)))),
      step.calls && h('ol.calls.muted', {'aria-label': 'Calls'}, step.calls.map((call, depth) =>
        h('li', 'in ', button(step.stack[depth], () => showCall(call), {class: 'link', title: 'Show this line'})))));
    const values = lastValues(trace, index);
    fill(seen, values.length > 0 && valuesTable(values, index));
  }

  return {element: h('div.panel.inspector', {role: 'group', 'aria-label': 'Current step', tabindex: 0}, now, seen), show};
}
