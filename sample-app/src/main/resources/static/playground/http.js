// Requests to the shop, and the same as a curl line.

import { PASSWORD } from './shop.js';

/** The path and query of a request. Commas and parentheses are legal in a query, and are left readable. */
export function address(endpoint, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value))
    .toString()
    .replace(/%2C|%28|%29/g, decodeURIComponent);
  return query ? `${endpoint}?${query}` : endpoint;
}

export function curl(caller, path) {
  const login = caller === 'anonymous' ? '' : `-u ${caller}:${PASSWORD} `;
  return `curl ${login}'${(location.origin + path).replaceAll("'", "'\\''")}'`;
}

/** The answer to one request, with its SQL. The status is 0 if the shop could not be reached. */
export async function ask(caller, path) {
  const headers = { 'Playground-Record': 'true' };
  if (caller !== 'anonymous') {
    headers.Authorization = `Basic ${btoa(`${caller}:${PASSWORD}`)}`;
  }
  try {
    const response = await send(path, headers);
    const body = await response.arrayBuffer();
    return {
      status: response.status,
      ok: response.ok,
      bytes: body.byteLength,
      text: new TextDecoder().decode(body),
      isJson: /[/+]json/.test(response.headers.get('Content-Type')),
      unmatched: response.headers.get('Pare-Unmatched'),
      statements: await statements(response.headers.get('Playground-Statements')),
    };
  } catch {
    return { status: 0, ok: false, bytes: null, text: '', isJson: false, unmatched: null, statements: null };
  }
}

/** Null if they are not known. */
async function statements(path) {
  const response = path && (await send(path));
  return response?.ok ? response.json() : null;
}

// With 'omit' a 401 opens no login dialog, and a login that the browser remembers cannot stand in for "anonymous".
function send(path, headers) {
  return fetch(path, { headers, credentials: 'omit', cache: 'no-store' });
}
