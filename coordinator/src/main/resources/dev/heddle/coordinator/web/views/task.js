// A task's result: why it has its verdict, and what it cost.
import {taskAddress} from '../lib/address.js';
import {get, poll, sleep} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {megabytes, seconds, whole} from '../lib/format.js';
import {facts, problemLine, section} from '../lib/widgets.js';
import {exportsSection, findingsSection, notesSection, partsSection} from '../task/evidence.js';
import {taskFrame} from '../task/frame.js';
import {jobsSection} from '../task/jobs.js';
import {timelineSection} from '../task/timeline.js';
import {platformFacts} from '../task/platform.js';
import {setUpFacts} from '../task/setup.js';
import {warningsSection} from '../task/warnings.js';
import {YAML, witnessButton} from '../task/witness.js';

const REFRESH_MILLIS = 1000;

function conclusion(visit, result) {
  const link = (text, tab, query) => h('a.button', {href: taskAddress(visit.batch, visit.task, tab, query)}, text);
  const {error} = result;
  const problem = problemLine();
  return Boolean(result.detail || result.trace) && h('div.conclusion', {class: result.verdict ?? 'error'},
    h('p', result.detail),
    result.assumptions?.length > 0 && h('div.assumptions', result.verdict === 'holds' ? 'The proof assumes:' : 'The verdict assumes:',
      h('ul', result.assumptions.map(assumption => h('li', assumption)))),
    result.trace?.steps.length > 0 && link('Step through the counterexample', '/trace'),
    result.verdict === 'holds' && witnessButton(visit, result, YAML, {}, problem),
    error?.line > 0 && link('Show the line', '/source', {file: error.file, line: error.line}),
    problem);
}

/** Shows the result as soon as there is one. */
function waiting(visit, {waitingFor = []}, {engine}) {
  const connection = h('p.notice.warn', {role: 'status'});
  poll(visit.signal, connection, async () => {
    await sleep(REFRESH_MILLIS);
    const {finished} = await get(`batches/${visit.batch}/tasks/${visit.task}`, visit.signal);
    if (finished) {
      visit.reload();
    }
    return !finished;
  });
  const missing = waitingFor.find(name => name.split(' ')[0] === engine);
  return [connection, h('div.conclusion', h('p',
    missing ? `This task waits for a worker that declares ${missing}.` : 'This task is waiting for a slot, or running.',
    ' Its result will appear here.'))];
}

function cost({usage, jobs, elapsedSeconds, spread}) {
  return facts([
    ['CPU time', seconds(usage.cpuSeconds)],
    [jobs > 1 ? 'Wall time, summed over its jobs' : 'Wall time', seconds(usage.wallSeconds)],
    ['From first job to last', elapsedSeconds && seconds(elapsedSeconds)],
    ['In the solver', seconds(usage.solverSeconds)],
    ['Loading', usage.loadSeconds > 0 && seconds(usage.loadSeconds)],
    ['JVM compilers, not charged', usage.compileSeconds > 0 && seconds(usage.compileSeconds)],
    ['Peak memory', megabytes(usage.peakMemoryBytes)],
    ['Jobs', whole(jobs) + (spread ? ', spread over idle slots' : '')],
  ]);
}

export async function taskView(visit) {
  const {element, batch, inputs, result} = await taskFrame(visit, '');
  // After the result, so that no job of a finished task is missing.
  const [timeline, jobs] = await Promise.all([timelineSection(visit, Boolean(result)), jobsSection(visit)]);
  const setUp = (result?.engine || inputs.engine) && section('Set-up', setUpFacts(inputs, result));
  if (!result) {
    return h('div.page', element, waiting(visit, batch, inputs), timeline, h('div.columns', setUp), jobs);
  }
  const counters = Object.keys(result.stats).sort().map(name => [name, whole(result.stats[name])]);
  return h('div.page', element,
    conclusion(visit, result),
    warningsSection(visit, result),
    findingsSection(visit, result),
    notesSection(result),
    timeline,
    h('div.columns',
      result.jobs > 0 && section('Cost', cost(result)),
      counters.length > 0 && section('Counters', facts(counters)),
      setUp,
      (result.platforms ?? []).map(each => section('Platform', platformFacts(each)))),
    partsSection(result),
    exportsSection(result),
    jobs);
}
