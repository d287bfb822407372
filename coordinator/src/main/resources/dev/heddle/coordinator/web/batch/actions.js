// What can be done with a batch.
import {compareAddress, editAddress} from '../lib/address.js';
import {request} from '../lib/api.js';
import {h, save} from '../lib/dom.js';
import {count} from '../lib/format.js';
import {action, button} from '../lib/widgets.js';
import {isRunning} from './progress.js';
import {askForRerun, rerunButton} from './rerun.js';

/** The report's formats, each with its title and the end of its file's name. */
const FORMATS = [
  ['html', 'HTML', '.html'],
  ['markdown', 'Markdown', '.md'],
  ['latex', 'LaTeX', '.tex'],
  ['text', 'Plain text', '.txt'],
  ['csv', 'CSV of the tables', '-tables.csv'],
  ['results-csv', 'CSV of the results', '-results.csv'],
  ['json', 'JSON', '.json'],
  ['junit', 'JUnit XML', '-junit.xml'],
  ['sarif', 'SARIF', '.sarif'],
  ['benchexec', 'BenchExec XML', '-results.xml'],
];

function downloads(batch, problem) {
  const download = (title, ending, path, query) => action(title, problem, async () => {
    menu.open = false;
    const response = await request(`batches/${batch.id}/${path}`, {query});
    save(`heddle-${batch.id}${ending}`, await response.blob());
  });
  const menu = h('details.menu', {onfocusout: closeIfLeft, onkeydown: closeOnEscape},
    h('summary.button', 'Download'),
    h('div.panel', {tabindex: -1}, FORMATS.map(([format, title, ending]) => download(title, ending, 'report', {format})),
      !isRunning(batch) && download('The whole batch, for heddle import', '.heddle', 'export')));

  function closeIfLeft(event) {
    menu.open &&= menu.contains(event.relatedTarget);
  }

  function closeOnEscape(event) {
    if (event.key === 'Escape') {
      menu.firstChild.focus();
      menu.open = false;
    }
  }

  return menu;
}

/** `changed` is called after an action that changes the batch. */
export function batchActions(batch, problem, changed) {
  async function cancel() {
    if (confirm(`Cancel this batch of ${count(batch.tasks, 'task')}? Finished tasks keep their results.`)) {
      await request(`batches/${batch.id}/cancel`, {method: 'POST'});
      await changed();
    }
  }

  async function remove() {
    if (confirm(`Delete this batch with its ${count(batch.tasks, 'result')}? This cannot be undone.`)) {
      await request(`batches/${batch.id}`, {method: 'DELETE'});
      location.replace('#/');
    }
  }

  /** It names this batch, so a page that is out of date cannot unset another. */
  async function toggleBaseline() {
    try {
      await request('baseline', {method: batch.baseline ? 'DELETE' : 'PUT', query: {id: batch.id}});
    } finally {
      await changed();
    }
  }

  return [
    isRunning(batch) ? action('Cancel', problem, cancel, {disabled: batch.cancelled}) : [
      rerunButton(batch, problem),
      button('Rerun as…', () => askForRerun(batch)),
      action(batch.baseline ? 'Unset the baseline' : 'Set as baseline', problem, toggleBaseline),
      h('a.button', {href: batch.baseline ? compareAddress(batch.id) : compareAddress(null, batch.id)}, 'Compare'),
      action('Delete', problem, remove, {disabled: batch.baseline}),
    ],
    h('a.button', {href: editAddress(batch.id)}, 'Edit and resubmit'),
    downloads(batch, problem),
  ];
}
