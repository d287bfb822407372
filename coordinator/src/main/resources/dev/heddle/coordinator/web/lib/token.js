// The API token. It stays in this tab's session storage, and travels only in the Authorization header.
import {h} from './dom.js';

const KEY = 'heddle-token';
let openQuestion = null;

export function storedToken() {
  return sessionStorage.getItem(KEY);
}

/** Gives whether the user entered one. Requests that fail together share one dialog. */
export function askForToken(lastWasRefused) {
  sessionStorage.removeItem(KEY);
  openQuestion ??= new Promise(resolve => {
    const input = h('input', {type: 'password', name: 'api-token', required: true, autocomplete: 'current-password',
      pattern: '[ -~\\xA0-\\xFF]+', title: 'A token has only Latin-1 characters.'});
    const dialog = h('dialog', {'aria-labelledby': 'token-title', onclose: finish},
      h('form.stack', {onsubmit: accept},
        h('h2', {id: 'token-title'}, 'This coordinator needs a token'),
        lastWasRefused && h('p.notice.bad', {role: 'alert'}, 'The coordinator refused that token.'),
        h('label.field', h('span', 'Token'), input,
          h('small', 'The value of HEDDLE_TOKEN. It is kept until you close this tab.')),
        h('button.primary', 'Continue')));

    function accept(event) {
      event.preventDefault();
      sessionStorage.setItem(KEY, input.value.trim());
      dialog.close();
    }

    function finish() {
      dialog.remove();
      openQuestion = null;
      resolve(storedToken() !== null);
    }

    document.body.append(dialog);
    dialog.showModal();
  });
  return openQuestion;
}
