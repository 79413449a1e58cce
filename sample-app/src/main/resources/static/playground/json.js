// Lays JSON out from its text, since parsing and printing it again would turn 29.90 into 29.9.

import { element } from './dom.js';

const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|\{\s*\}|\[\s*\]|[{}[\],]|[^\s{}[\],]+/g;

/** The lines of a JSON text: each with its depth, its tokens, and the keys that lead to it through any arrays. */
export function lines(text) {
  const all = [];
  const open = [];
  let key = null;
  for (const [token, string, colon] of text.matchAll(TOKEN)) {
    if (token === ',') {
      all.at(-1).tokens.push({ text: token });
    } else if (token === '}' || token === ']') {
      const path = open.pop();
      all.push({ depth: open.length, path, tokens: [{ text: token }] });
    } else if (colon) {
      key = string;
    } else {
      const path = [...(open.at(-1) ?? []), ...(key ? [JSON.parse(key)] : [])];
      const name = key ? [{ text: key, kind: 'key' }, { text: ': ' }] : [];
      const kind = string ? 'string' : /^[{[]/.test(token) ? null : 'literal';
      all.push({ depth: open.length, path, tokens: [...name, { text: token, kind }] });
      if (token === '{' || token === '[') {
        open.push(path);
      }
      key = null;
    }
  }
  return all;
}

export function render(line, className) {
  const tokens = line.tokens.map(({ text, kind }) => (kind ? element('span', { className: kind }, text) : text));
  return element('div', { className }, '  '.repeat(line.depth), ...tokens);
}
