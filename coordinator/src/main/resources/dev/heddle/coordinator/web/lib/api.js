// Requests to the coordinator. Paths are relative, so the page also works below a proxy's prefix.
import {withQuery} from './address.js';
import {askForToken, storedToken} from './token.js';

const RETRY_MILLIS = 2000;

/** A request that failed, with a message for the user. The status is 0 if there was no answer. */
class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Gives a successful response. If the coordinator wants a token, it asks the user and tries again. */
export async function request(path, {method = 'GET', query, body, signal, key} = {}) {
  const token = storedToken();
  const headers = {
    ...(token && {Authorization: `Bearer ${token}`}),
    ...(body && {'Content-Type': 'application/json'}),
    ...(key && {'Idempotency-Key': key}),
  };
  let response;
  try {
    response = await fetch(withQuery(`v1/${path}`, query), {method, headers, signal, body: JSON.stringify(body)});
  } catch (error) {
    throw signal?.aborted ? error : new ApiError(0, 'the coordinator cannot be reached');
  }
  if (response.status === 401) {
    if (storedToken() === token && !await askForToken(token !== null)) {
      throw new ApiError(401, 'this coordinator needs a token');
    }
    return request(path, {method, query, body, signal, key});
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(response.status, problem.detail ?? `the coordinator answered with status ${response.status}`);
  }
  return response;
}

/** Requests under one key make one batch. `crypto.randomUUID` is missing on plain HTTP. */
export const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

export async function get(path, signal, query) {
  return (await request(path, {signal, query})).json();
}

/** Gives null where the request would fail with 404. */
export function orNull(promise) {
  return promise.catch(error => error.status === 404 ? null : Promise.reject(error));
}

export function sleep(millis) {
  return new Promise(resolve => setTimeout(resolve, millis));
}

/** Repeats a step until it gives false or the visit ends. It outlasts failures, and shows them in `status`. */
export async function poll(signal, status, step) {
  for (let goesOn = true; goesOn && !signal.aborted;) {
    try {
      goesOn = await step();
      status.textContent = '';
    } catch (error) {
      if (!signal.aborted && !(error instanceof ApiError)) {
        console.error(error);
      }
      // Another try would bring back the token's dialog, which the user has just closed.
      goesOn = error.status !== 401;
      status.textContent = `Not up to date: ${error.message}. ${goesOn ? 'Trying again.' : 'Reload to enter it.'}`;
      await sleep(RETRY_MILLIS);
    }
  }
}
