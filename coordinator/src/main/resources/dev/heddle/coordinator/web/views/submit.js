// The form that submits programs as a batch.
import {batchAddress} from '../lib/address.js';
import {get, newKey, request} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {sentence} from '../lib/format.js';
import {button, isRepeat, problemLine, section} from '../lib/widgets.js';
import {nameForText} from '../submit/names.js';
import {check, field, settingsFields} from '../submit/settings.js';
import {fetchStored, fillFields} from '../submit/stored.js';
import {submissionOf} from '../submit/submission.js';
import {uploads} from '../submit/uploads.js';

/** The form outlives a visit, so that a program can be corrected and sent again. */
let page = null;

function build() {
  let engines = [];
  let directory = '.';
  /** It lasts while the content does, so another try after a lost answer makes no second batch. */
  let key = newKey();
  let sent = false;
  const renewKey = () => {
    key = newKey();
  };
  const problem = problemLine();
  const files = uploads(report, renewKey);
  const settings = settingsFields();
  const send = h('button.primary', {onclick: event => isRepeat(event) && event.preventDefault()}, 'Submit');
  const textName = h('input', {name: 'textName', placeholder: nameForText(''), spellcheck: 'false'});
  const text = h('textarea.code', {name: 'text', rows: 16, spellcheck: 'false', wrap: 'off', oninput: guessName});
  const form = h('form.submission', {onsubmit: submit, oninput: renewKey, novalidate: true},
    section('Programs', files.element,
      check('The files form one program, and are checked together', 'linked'),
      field('Or paste a program', text),
      field('Its file name', textName, 'The ending says whether it is C or Java. Without a name, the text decides.')),
    section('How to check them', settings.fields, problem, h('p.inline', send, button('Clear', clear))));

  function report(message) {
    problem.textContent = message;
    problem.scrollIntoView({block: 'nearest'});
  }

  function guessName() {
    textName.placeholder = nameForText(text.value);
  }

  function clear() {
    form.reset();
    files.set([]);
    settings.offer(engines, '');
    directory = '.';
    problem.textContent = '';
    guessName();
  }

  /** The browser would say nothing about a field that is out of sight. */
  function isValid() {
    const invalid = form.querySelector(':is(input, select, textarea):invalid');
    if (invalid) {
      invalid.closest('details')?.setAttribute('open', '');
      report(`${invalid.ariaLabel ?? invalid.labels[0].firstChild.textContent}: ${invalid.validationMessage}`);
      invalid.focus();
    }
    return !invalid;
  }

  async function submit(event) {
    event.preventDefault();
    problem.textContent = '';
    if (!isValid()) {
      return;
    }
    send.disabled = true;
    send.textContent = 'Sending…';
    try {
      const chosen = await files.all();
      const options = {method: 'POST', key};
      const body = await submissionOf(new FormData(form), chosen, directory);
      const batch = await (await request('batches', {...options, body})).json();
      sent = true;
      location.assign(batchAddress(batch.id));
    } catch (error) {
      report(`${sentence(error.message)}.`);
    }
    send.disabled = false;
    send.textContent = 'Submit';
  }

  /** Coming back to a form that was sent, one means to send it once more. */
  function enter(known, stored) {
    engines = known;
    if (stored) {
      clear();
    }
    settings.offer(engines, stored?.values.engine);
    if (stored) {
      ({directory} = stored);
      files.set(stored.files);
      fillFields(form, stored.values);
    }
    if (sent) {
      sent = false;
      renewKey();
    }
    return element;
  }

  const element = h('div.page', h('header.heading', h('h1', 'Submit programs'),
    h('p.muted', 'C, Java or SV-COMP task files, with the headers and other files that they need.')), form);
  files.acceptDropsOn(element);
  return {enter};
}

export async function submitView(visit) {
  visit.title('Submit');
  const {from, task} = visit.query;
  const [{items}, stored] = await Promise.all([
    get('engines', visit.signal),
    from && fetchStored(encodeURIComponent(from), task, visit.signal),
  ]);
  if (stored) {
    // The back button must bring back the user's changes, not the stored batch.
    visit.update({from: null, task: null});
  }
  page ??= build();
  return page.enter(items, stored || undefined);
}
