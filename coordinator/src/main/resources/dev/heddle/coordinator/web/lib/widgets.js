// Small parts that several views share.
import {fill, h} from './dom.js';
import {sentence} from './format.js';

/** A table shows this many rows until it is asked for more. */
const ROWS_AT_ONCE = 200;

export const loading = () => h('p.state.loading', {role: 'status'}, 'Loading…');
export const empty = (title, ...advice) => h('div.state', h('h2', title), advice.length > 0 && h('p', advice));
export const section = (title, ...content) => h('section.stack', h('h2', title), content);
export const button = (label, onclick, attributes) => h('button', {type: 'button', onclick, ...attributes}, label);

/** Shows a failed request. Any other error is the page's own fault, and also goes to the console. */
export function failure(error, retry) {
  if (error.status === undefined) {
    console.error(error);
  }
  return h('div.state', {role: 'alert'},
    h('h2', error.status === 404 ? 'Not found' : 'This could not be shown'),
    h('p', `${sentence(error.message)}.`),
    h('p.inline', button('Try again', retry), h('a', {href: '#/'}, 'Go to the batches')));
}

/** A button that is off while its action runs, and puts a failure into `status`. */
export function action(label, status, run, attributes) {
  const element = button(label, async event => {
    element.disabled = true;
    status.textContent = '';
    try {
      await run(event);
    } catch (error) {
      status.textContent = `${sentence(error.message)}.`;
    }
    element.disabled = false;
  }, attributes);
  return element;
}

/** The second click of a double click. It can land on the next view, where no key makes it harmless. */
export const isRepeat = event => event.detail > 1;

/** A dialog with a form, which closes once `run` has taken the form's data. It goes with the view if the user leaves. */
export function ask(title, fields, verb, run) {
  const problem = problemLine();
  const send = h('button.primary', verb);
  const form = h('form.stack', {onsubmit: submit}, h('h2', {id: 'question'}, title), fields, problem,
    h('p.inline', send, button('Close', () => dialog.close())));
  const dialog = h('dialog', {'aria-labelledby': 'question', onclose: () => dialog.remove()}, form);

  async function submit(event) {
    event.preventDefault();
    send.disabled = true;
    try {
      await run(new FormData(form));
      dialog.close();
    } catch (error) {
      problem.textContent = `${sentence(error.message)}.`;
      send.disabled = false;
    }
  }

  document.querySelector('main').append(dialog);
  dialog.showModal();
}

/** Takes no room while it is empty. */
export const problemLine = () => h('p.notice.bad', {role: 'alert'});

/** The verdict of a result, a warning or a job. A shape and a word carry it, as well as the colour. */
export function verdict({verdict: name = 'error', reason}, word = name) {
  return h('span.verdict', {class: name}, word, reason && h('span.muted', ` (${reason})`));
}

/** The verdicts of a task's repetitions, as the API words them: `holds, unknown (timeout)`. */
export function outcome(words) {
  return words.includes('(wrong)') ? h('strong.badge.bad', words)
    : verdict({verdict: words.includes(',') ? 'unknown' : /^\w*/.exec(words)[0]}, words);
}

export function tabs(label, items, currentHref) {
  return h('nav.tabs', {'aria-label': label}, items.filter(Boolean).map(([text, href]) =>
    h('a', {href, 'aria-current': href === currentHref && 'page'}, text)));
}

/** Names with their values; a pair without a value is left out. */
export function facts(entries) {
  return h('dl.facts', entries.filter(([, value]) => value || value === 0)
    .map(([name, value]) => h('div', h('dt', name), h('dd', value))));
}

/** Options are [value, text]. */
export function select(label, options, value, onchange) {
  const element = h('select', {'aria-label': label, onchange: () => onchange(element.value)},
    options.map(([key, text]) => h('option', {value: key}, text)));
  element.value = value ?? '';
  return element;
}

/** A plain table. A column has a title, a function from an item to its cell, and perhaps the cells' class. */
export function table(label, columns, items, atOnce = ROWS_AT_ONCE) {
  const shown = columns.filter(Boolean);
  const body = h('tbody');
  const more = button('Show more', extend, {class: 'more'});

  function extend() {
    const from = body.children.length;
    body.append(...items.slice(from, from + atOnce).map(item =>
      h('tr', shown.map(([, cell, style]) => fill(h('td', {class: style}), cell(item))))));
    more.hidden = body.children.length === items.length;
  }

  extend();
  return h('div.sheet', {role: 'group', 'aria-label': label, tabindex: 0},
    h('table', h('thead', h('tr', shown.map(([title, , style]) => h('th', {scope: 'col', class: style}, title)))), body),
    more);
}
