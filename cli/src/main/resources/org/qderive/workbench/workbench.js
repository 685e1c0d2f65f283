// Ties the page together: what each panel asks, and when.

import {CANCELLED, cancel, paragraph, request, say, show, stopAll} from './answers.js';
import {editor, markError} from './editor.js';
import {deliver, download} from './exports.js';
import {Parameters} from './parameters.js';

const PAUSE = 120;
const PLOT_STEPS = 38;
const $ = id => document.getElementById(id);
const all = selector => [...document.querySelectorAll(selector)];
const start = await (await fetch('start.json')).json();
const draftKey = `draft ${start.key}`;
const parameters = new Parameters(changed);
let view = 'results';
let timer;

/** A claim relates two sides outside all brackets. A property of PRISM's is solved, whatever it looks like. */
function isClaim(text) {
  let outside = text;
  for (let before; outside !== before;) {
    before = outside;
    outside = outside.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '');
  }
  return /[=<>~≤≥≠≈]|\\(le|ge|ne|approx)/.test(outside) && !/=\s*\?|^[PSR]\b[^=]*[<>].*\]$/.test(text);
}

function asked(claims) {
  return $('ask').value.split(/(?<!\\);/).map(part => part.trim()).filter(part => part && isClaim(part) === claims);
}

function form(action, format, more = {}) {
  return {action, format, model: editor.getValue(), set: parameters.settings(), digits: $('digits').value.trim(), ...more};
}

function plotForm(expression) {
  const {name, kind} = parameters.all.find(({name}) => name === $('against').value);
  const [from, to] = [$('from'), $('to')].map(box => box.value || box.placeholder);
  const step = kind === 'whole' ? 1 : `((${to}) - (${from}))/${PLOT_STEPS}`;
  return form('plot', 'svg', {expression, set: parameters.settings(name), vary: `${name}=${from}:${to}:${step}`, digits: 8});
}

/** What is plotted if nothing is asked: L, or else the first of the usual measures. */
let headline = [];

/** What each panel shows; nothing, if it has no question. */
const forms = {
  diagram: () => form('diagram', 'svg'),
  results: () => (asked(false).length || !asked(true).length) && form('solve', 'html', {expression: asked(false)}),
  certificate: () => form('certify', '', {expression: asked(false)}),
  derivation: () => form('derive', 'html', {expression: asked(false)}),
  verdicts: () => (asked(true).length || (!$('ask').value.trim() && /^claims:/m.test(editor.getValue())))
    && form('check', 'html', {expression: asked(true)}),
  review: () => $('paper').value.trim() && form('paper', 'html', {paper: $('paper').value}),
  plot: () => $('against').value && plotForm(asked(false).length ? asked(false) : headline),
};

async function showPlot() {
  const whole = parameters.all.some(({name, kind}) => name === $('against').value && kind === 'whole');
  [$('from').placeholder, $('to').placeholder] = whole ? [1, 10] : [0.05, 1];
  const lacking = parameters.all.filter(({name, value}) => !value && name !== $('against').value).map(({name}) => name);
  if (!$('against').value || lacking.length) {
    await show('plot');
    $('plot').append(paragraph('note', lacking.length
      ? `A plot needs numbers. Give ${lacking.join(', ')} a value beside the model`
      : 'This model has no parameter. Write a name in place of one of its numbers'));
    return;
  }
  if (!asked(false).length) {
    const {quantities = ['L']} = await request('plot', form('solve', 'text'));
    headline = [quantities.includes('L') ? 'L' : quantities[0]];
  }
  await show('plot', forms.plot());
}

const views = {
  results: () => Promise.all([show('diagram', forms.diagram()), show('results', forms.results()).then(() => show('verdicts', forms.verdicts()))]),
  derivation: () => show('derivation', forms.derivation()),
  plot: showPlot,
  paper: () => show('review', forms.review()),
};

/** Reads the model, and tells whether it is sound. If it is not, the values that may be at fault or missing have their boxes. */
async function readModel() {
  const set = Object.entries(parameters.values).filter(([, value]) => value.trim()).map(entry => entry.join('='));
  const answer = await request('model', form('parameters', '', {set}));
  markError(answer.error);
  if (answer.error) {
    const needed = /--set (?!NAME)(\w+)=VALUE/.exec(answer.error)?.slice(1) ?? [];
    parameters.include([...needed, ...set.map(setting => setting.split('=')[0])]);
  } else {
    parameters.update(answer.parameters);
  }
  const chosen = $('against').value;
  $('against').replaceChildren(...parameters.all.map(({name}) => new Option(name, name, false, name === chosen)));
  return !answer.error;
}

const unlessCancelled = failure => {
  if (failure !== CANCELLED) {
    throw failure;
  }
};

function changed() {
  try {
    const texts = Object.fromEntries(all('[data-kept]').map(box => [box.id, box.value]));
    const draft = JSON.stringify({model: editor.getValue(), values: parameters.values, view, texts});
    [sessionStorage, localStorage].forEach(storage => storage.setItem(draftKey, draft));
    say('');
  } catch {
    say('The browser cannot keep this text over a reload. Download the model.');
  }
  cancel();
  all('.answer').forEach(panel => panel.classList.add('stale'));
  clearTimeout(timer);
  timer = setTimeout(() => readModel().then(sound => sound && views[view]()).catch(unlessCancelled), PAUSE);
}

function choose(name) {
  view = name;
  for (const other of Object.keys(views)) {
    Object.assign($(`${other}-tab`), {ariaSelected: other === name, tabIndex: other === name ? 0 : -1});
    $(`${other}-view`).hidden = other !== name;
  }
  changed();
}

Object.keys(views).forEach((name, k, names) => {
  $(`${name}-tab`).addEventListener('click', () => choose(name));
  $(`${name}-tab`).addEventListener('keydown', ({key}) => {
    const step = {ArrowRight: 1, ArrowLeft: -1}[key];
    if (step) {
      const next = names.at((k + step) % names.length);
      choose(next);
      $(`${next}-tab`).focus();
    }
  });
});

$('examples').append(...Object.keys(start.examples).map(name => new Option(name)));
$('open').addEventListener('click', () => {
  if ($('examples').value) {
    parameters.reset({});
    $('ask').value = '';
    editor.setValue(start.examples[$('examples').value]);
    say('Undo in the editor brings the last model back.');
  }
});
$('save').addEventListener('click', () => download(/\bendmodule\b/.test(editor.getValue()) ? 'model.prism' : 'model.yaml', editor.getValue()));
$('stop').addEventListener('click', stopAll);
addEventListener('keydown', ({key}) => key === 'Escape' && stopAll());
all('[data-of]').forEach(button => button.addEventListener('click',
  () => deliver(button.dataset, forms[button.dataset.of]()).catch(unlessCancelled)));

// A tab keeps its own draft, and a new tab takes up the latest one for the same model.
const draft = JSON.parse(sessionStorage.getItem(draftKey) ?? localStorage.getItem(draftKey) ?? '{}');
Object.entries(draft.texts ?? {}).forEach(([id, text]) => $(id).value = text);
parameters.reset(draft.values ?? {});
editor.setValue(start.model);
editor.clearHistory();
editor.setValue(draft.model ?? start.model);
editor.on('change', changed);
all('[data-kept], #against').forEach(box => box.addEventListener('input', changed));
choose(draft.view ?? view);
