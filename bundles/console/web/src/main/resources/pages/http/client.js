import { parseJson } from './json.js';
import { serverEvents } from './server-events.js';

const READ_TIMEOUT_MS = 20_000;

/** The system has answered, and its answer is no. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} failure of a request */
export function explain(failure) {
  return failure instanceof Refusal ? failure.message : 'The system did not answer.';
}

/** Whether a request that failed is sure to have changed nothing. A fault of the server or of a proxy leaves that open. @param {unknown} failure */
export function isRefusal(failure) {
  return failure instanceof Refusal && (failure.status < 500 || failure.status === 503);
}

/** The routes of the HTTP API. */
export class Client {
  token = '';

  /** @returns {Promise<Api.System>} */
  system() { return this.#get('system'); }

  /** @returns {Promise<Api.Dictionary>} */
  dictionary() { return this.#get('dictionary'); }

  /** @returns {Promise<Api.Topology>} */
  topology() { return this.#get('topology'); }

  /** @returns {Promise<Api.Traffic>} */
  traffic() { return this.#get('traffic'); }

  /** @returns {Promise<{groups: Api.RateGroup[]}>} */
  schedule() { return this.#get('schedule'); }

  /** @returns {Promise<Api.Nodes>} */
  nodes() { return this.#get('nodes'); }

  /** @param {string} [name] of a channel or an instance @returns {Promise<{time: string, channels: Api.Latest[]}>} */
  telemetry(name) { return this.#get(name ? `telemetry?${new URLSearchParams({ name })}` : 'telemetry'); }

  /** @param {string[]} channels @returns {Promise<Api.Samples>} */
  history(channels) { return this.#get(`history?${new URLSearchParams({ channels: channels.join() })}`); }

  /** @returns {Promise<{parameters: Api.Parameter[]}>} */
  parameters() { return this.#get('parameters'); }

  /** @param {{name: string, arguments: string[], urgent?: boolean}} command @returns {Promise<Api.Response>} */
  send(command) { return this.#post('commands', command); }

  /** @param {{name: string, arguments: string[]}} command @returns {Promise<{problems: Api.Problem[]}>} */
  check(command) { return this.#post('commands/check', command); }

  /** @returns {Promise<Api.Files>} */
  files() { return this.#get('files'); }

  /** @param {string} path */
  async download(path) { return (await this.#fetch(fileRoute(path), {})).blob(); }

  /** @param {string} path @param {Blob} content @returns {Promise<Api.File>} */
  upload(path, content) { return this.#json(fileRoute(path), { method: 'PUT', body: content }, 'application/octet-stream'); }

  /** @param {string} path */
  async remove(path) { await this.#fetch(fileRoute(path), { method: 'DELETE' }); }

  /** @param {string} name @param {Blob} jar @param {boolean} dryRun @returns {Promise<Api.Report>} */
  swap(name, jar, dryRun) {
    const query = new URLSearchParams({ name, dryRun: String(dryRun) });
    return this.#json(`swap?${query}`, { method: 'POST', body: jar }, 'application/octet-stream');
  }

  /** @returns {Promise<{confirmed: Api.Bundle[]}>} */
  confirm() { return this.#json('confirm', { method: 'POST' }); }

  /** @returns {Promise<Api.Report>} */
  rollBack() { return this.#json('rollback', { method: 'POST' }); }

  /** @param {Record<string, string>} query @param {AbortSignal} signal */
  async *stream(query, signal) {
    const { body } = await this.#fetch(`stream?${new URLSearchParams(query)}`, { signal });
    for await (const { name, data } of body ? serverEvents(body) : []) {
      yield { name, data: parseJson(data) };
    }
  }

  /** @param {string} route */
  #get(route) {
    return this.#json(route, { signal: AbortSignal.timeout(READ_TIMEOUT_MS) });
  }

  /** @param {string} route @param {object} body */
  #post(route, body) {
    const signal = AbortSignal.timeout(READ_TIMEOUT_MS);
    return this.#json(route, { method: 'POST', body: JSON.stringify(body), signal }, 'application/json');
  }

  /** @param {string} route @param {RequestInit} request @param {string} [contentType] */
  async #json(route, request, contentType) {
    return parseJson(await (await this.#fetch(route, request, contentType)).text());
  }

  /** @param {string} route @param {RequestInit} request @param {string} [contentType] */
  async #fetch(route, request, contentType) {
    const headers = {
      'Authorization': `Bearer ${this.token}`,
      ...contentType && { 'Content-Type': contentType },
      // A browser sends a request again, unasked, if its connection drops before the answer.
      ...request.method === 'POST' && { 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') },
    };
    const response = await fetch(`api/v1/${route}`, { ...request, headers, cache: 'no-store' });
    if (!response.ok) {
      const refusal = await response.json().catch(() => ({}));
      throw new Refusal(response.status, refusal.error ?? `The system answered ${response.status}.`);
    }
    return response;
  }
}

/** @param {string} path */
function fileRoute(path) {
  const names = path.split('/');
  if (names.some(name => name === '.' || name === '..')) {
    // A browser would resolve these, and so ask for another route.
    throw new Refusal(400, `${path} is not allowed: no part of a path may be . or ..`);
  }
  return `files/${names.map(encodeURIComponent).join('/')}`;
}
