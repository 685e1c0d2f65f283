// A box and a slider for each parameter. An empty box leaves the parameter as the model has it.

const list = document.getElementById('parameters');

export class Parameters {
  /** The model's parameters, each with its name, value and kind. */
  all = [];

  /** What has been typed, by name. */
  values = {};

  constructor(onChange) {
    this.onChange = onChange;
  }

  /** The settings for the model's parameters, but for one that is left out. */
  settings(without) {
    return this.all
      .filter(({name}) => name !== without && this.values[name]?.trim())
      .map(({name}) => `${name}=${this.values[name]}`);
  }

  /** A row that is there already stays, so that a slider is not taken from the hand that drags it. */
  update(parameters) {
    this.all = parameters;
    const old = new Map([...list.children].map(row => [row.dataset.key, row]));
    const rows = parameters.map(parameter => old.get(`${parameter.kind} ${parameter.name}`) ?? this.#row(parameter));
    if (rows.length !== old.size || rows.some((row, k) => row !== list.children[k])) {
      list.replaceChildren(...rows);
    }
    rows.forEach((row, k) => this.#fill(row, parameters[k]));
  }

  /** Adds rows for the names that have none. Only a count can be needed before the model is read. */
  include(names) {
    const added = [...new Set(names)].filter(name => !this.all.some(own => own.name === name));
    this.update([...this.all, ...added.map(name => ({name, value: '', kind: 'whole'}))]);
  }

  reset(values) {
    this.values = values;
    this.update([]);
  }

  #row({name, kind}) {
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const box = make('input', {id: `value-${name}`, value: this.values[name] ?? '', autocomplete: 'off'});
    const slider = make('input', {type: 'range', ariaLabel: `${name}, as a slider`, max: kind === 'whole' ? 20 : 5});
    slider.min = slider.step = kind === 'whole' ? 1 : 0.05;
    slider.addEventListener('input', () => box.value = slider.value);
    const row = make('div');
    row.dataset.key = `${kind} ${name}`;
    row.append(make('label', {htmlFor: box.id, textContent: name}), box, slider);
    row.addEventListener('input', () => {
      this.values[name] = box.value;
      this.onChange();
    });
    return row;
  }

  #fill(row, {name, value}) {
    const [box, slider] = row.querySelectorAll('input');
    box.placeholder = box.value ? '' : value || 'a symbol';
    row.className = box.value || value ? '' : 'symbol';
    const [above, below = 1] = (box.value || value).split('/');
    const number = above / below;
    if (document.activeElement !== slider) {
      slider.max = number > slider.max && Number.isFinite(number) ? Math.ceil(2 * number) : slider.max;
      slider.value = number || slider.min;
    }
  }
}
