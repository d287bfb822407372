// The form that submits programs as a batch.
import {batchAddress} from '../lib/address.js';
import {get, request} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {sentence} from '../lib/format.js';
import {problemLine, section} from '../lib/widgets.js';
import {check, field, settingsFields} from '../submit/settings.js';
import {submissionOf} from '../submit/submission.js';
import {uploads} from '../submit/uploads.js';

/** The form outlives a visit, so that a program can be corrected and sent again. */
let page = null;

function build(engines) {
  const problem = problemLine();
  const report = message => {
    problem.textContent = message;
  };
  const files = uploads(report);
  const send = h('button.primary', 'Submit');
  const form = h('form.submission', {onsubmit: submit},
    section('Programs', files.element,
      check('The files form one program, and are checked together', 'linked'),
      field('Or paste a program', h('textarea.code', {name: 'text', rows: 16, spellcheck: 'false', wrap: 'off'})),
      field('Its file name', h('input', {name: 'textName', placeholder: 'program.c', spellcheck: 'false'}),
        'The ending says whether it is C or Java.')),
    section('How to check them', settingsFields(engines), problem, h('p', send)));

  async function submit(event) {
    event.preventDefault();
    report('');
    send.disabled = true;
    send.textContent = 'Sending…';
    try {
      const body = await submissionOf(new FormData(form), files.all());
      const batch = await (await request('batches', {method: 'POST', body})).json();
      location.assign(batchAddress(batch.id));
    } catch (error) {
      report(`${sentence(error.message)}.`);
      problem.scrollIntoView({block: 'nearest'});
    }
    send.disabled = false;
    send.textContent = 'Submit';
  }

  const element = h('div.page', h('header.heading', h('h1', 'Submit programs'),
    h('p.muted', 'C, Java or SV-COMP task files, with the headers and other files that they need.')), form);
  files.acceptDropsOn(element);
  return element;
}

export async function submitView(visit) {
  visit.title('Submit');
  page ??= build((await get('engines', visit.signal)).items);
  return page;
}
