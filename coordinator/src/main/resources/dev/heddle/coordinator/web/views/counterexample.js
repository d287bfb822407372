// A task's counterexample, or that of one of its race warnings or atomicity findings.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {empty, problemLine, select} from '../lib/widgets.js';
import {taskFrame, tracesOf} from '../task/frame.js';
import {GRAPHML, YAML, witnessButton} from '../task/witness.js';
import {stepper} from '../trace/stepper.js';

export async function counterexampleView(visit) {
  const {element, result} = await taskFrame(visit, '/trace');
  const traces = result ? tracesOf(result) : [];
  const chosen = traces.findIndex(({query}) => ['warning', 'finding']
    .every(name => String(query[name] ?? '') === (visit.query[name] ?? '')));
  if (chosen < 0) {
    return h('div.page', element, empty('No such counterexample',
      'Only a violated task, a confirmed warning and a finding have one. ',
      h('a', {href: taskAddress(visit.batch, visit.task)}, 'See the result')));
  }
  const {trace, query} = traces[chosen];
  const problem = problemLine();
  return h('div.page.fitted', element,
    h('div.violation', h('p', trace.violation),
      (traces.length > 2 || chosen > 0) && select('Counterexample', traces.map(({label}, index) => [index, label]), chosen,
        index => location.assign(taskAddress(visit.batch, visit.task, '/trace', traces[index].query))),
      [GRAPHML, YAML].map(format => witnessButton(visit, result, format, query, problem))),
    problem,
    result.property === 'atomicity' && !trace.steps.some(step => step.events?.some(event => event.value != null))
      && h('p.muted', 'This schedule was replayed on a model without data, so the program’s values may rule it out.'),
    stepper(visit, trace));
}
