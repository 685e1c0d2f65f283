// Asks the server, and shows what it answers. Each line of work has at most one request under way.

const SEPARATOR = '\x1e';
const SHOWN_LENGTH = 3_000_000;
const running = new Map();
const status = document.getElementById('status');
const stop = document.getElementById('stop');

/** What a request throws when it is cancelled. */
export const CANCELLED = Symbol('cancelled');

export function say(words) {
  status.textContent = words;
}

export function cancel(...lines) {
  (lines.length ? lines : [...running.keys()]).forEach(line => running.get(line)?.abort());
}

export function stopAll() {
  if (running.size) {
    cancel();
    say('Stopped.');
  }
}

async function* messages(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const parts = (rest + chunk.value).split(SEPARATOR);
    rest = parts.pop();
    yield* parts.map(part => JSON.parse(part));
  }
}

/** The answer to a form whose fields have one value or a list of them. A failure is an answer with an error. */
export async function request(line, fields) {
  cancel(line);
  const own = new AbortController();
  running.set(line, own);
  const body = new URLSearchParams(Object.entries(fields).flatMap(([name, values]) => [values].flat().map(value => [name, value])));
  let answer = {error: 'the workbench has stopped. Start it again with qderive serve, and open the new address'};
  try {
    const response = await fetch('answer', {method: 'POST', body, signal: own.signal});
    for await (const message of response.ok ? messages(response) : []) {
      if ('stage' in message) {
        say(`${message.stage} (${message.seconds} s)`);
        stop.hidden = false;
      } else {
        answer = message;
      }
    }
  } catch {
    // The answer so far says what a lost connection means.
  }
  if (running.get(line) === own) {
    running.delete(line);
  }
  if (!running.size && !stop.hidden) {
    stop.hidden = true;
    say(own.signal.aborted && status.textContent === 'Stopped.' ? 'Stopped.' : '');
  }
  if (own.signal.aborted) {
    throw CANCELLED;
  }
  return answer;
}

/** A message as the page says it. The server writes for the command line, where values come from --set. */
export function sentence(message) {
  const plain = message.replace(/ with --set \S+=VALUE/g, ' beside the model').replace(/^--set /, 'The value ');
  return plain + (/[.?…]$/.test(plain) ? '' : '.');
}

export function paragraph(kind, words) {
  return Object.assign(document.createElement('p'), {className: kind, textContent: sentence(words)});
}

/** The server escapes a model's text in what it prints, and the page's policy runs no script from it in any case. */
function page(html, withAnchors) {
  const parsed = new DOMParser().parseFromString(html, 'text/html');
  document.getElementById('document-style').textContent ||= `.document { ${parsed.querySelector('style').textContent} }`;
  parsed.querySelectorAll(withAnchors ? 'head' : '.equation').forEach(element => element.removeAttribute('id'));
  const content = Object.assign(document.createElement('div'), {className: 'document'});
  content.append(...parsed.body.childNodes);
  return content;
}

function content(panel, format, output) {
  if (output.length > SHOWN_LENGTH) {
    return paragraph('note', 'This is too long to show. Copy or download it');
  }
  return format === 'html'
    ? page(output, panel.id === 'derivation')
    : Object.assign(new Image(), {alt: `The ${panel.id}`, src: `data:image/svg+xml,${encodeURIComponent(output)}`});
}

/** Fills a panel with the answer to a form, or empties it if there is none. A panel that is not brought up to date stays dim. */
export async function show(id, fields) {
  const panel = document.getElementById(id);
  cancel(id);
  panel.ariaBusy = 'true';
  const answer = fields ? await request(id, fields) : {};
  panel.replaceChildren(
    ...(answer.error ? [paragraph(id === 'diagram' ? 'note' : 'error', answer.error)] : []),
    ...(answer.warnings ?? []).map(warning => paragraph('warning', warning)),
    ...(answer.output ? [content(panel, fields.format, answer.output)] : []));
  panel.classList.remove('stale');
  panel.ariaBusy = 'false';
  return answer;
}
