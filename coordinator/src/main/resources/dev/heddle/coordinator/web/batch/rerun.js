// Repeats a batch, under its own label and commit or under others.
import {batchAddress} from '../lib/address.js';
import {request} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {sentence} from '../lib/format.js';
import {button, problemLine} from '../lib/widgets.js';

/** A field that `origin` lacks keeps the original's value, and an empty one has none. */
export async function rerun(batch, origin = {}) {
  const response = await request(`batches/${batch.id}/rerun?${new URLSearchParams(origin)}`, {method: 'POST'});
  location.assign(batchAddress((await response.json()).id));
}

export function askForRerun(batch) {
  const problem = problemLine();
  const field = (title, name) => h('label.field', h('span', title),
    h('input', {name, value: batch[name], maxlength: 200, spellcheck: 'false'}));
  const send = h('button.primary', 'Start the rerun');
  const form = h('form.stack', {onsubmit: submit},
    h('h2', {id: 'rerun-title'}, 'Rerun this batch'), field('Label', 'label'), field('Commit', 'commit'), problem,
    h('p.inline', send, button('Close', () => dialog.close())));
  const dialog = h('dialog', {'aria-labelledby': 'rerun-title', onclose: () => dialog.remove()}, form);

  async function submit(event) {
    event.preventDefault();
    send.disabled = true;
    try {
      await rerun(batch, Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()])));
      dialog.close();
    } catch (error) {
      problem.textContent = `${sentence(error.message)}.`;
      send.disabled = false;
    }
  }

  // It goes with the view if the user leaves.
  document.querySelector('main').append(dialog);
  dialog.showModal();
}
