// Every word reaches the page as a text node, so nothing that a user types can become markup.

/** An element. `tag` may carry classes, as in "p.quiet". A false or null part is left out. */
export function el(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes.filter(Boolean));
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value === true) element.setAttribute(key, "");
    else if (value !== false && value != null) element.setAttribute(key, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export function button(label, onclick, look = "") {
  return el(`button.${look}`, { type: "button", onclick }, label);
}

/** Give a menu these [value, label] pairs, with one of them chosen. */
export function setOptions(select, options, chosen) {
  const now = [...select.options].map((option) => [option.value, option.textContent]);
  // Replacing them closes a menu that is open.
  if (JSON.stringify(now) !== JSON.stringify(options)) {
    fill(
      select,
      options.map(([value, label]) => el("option", { value }, label)),
    );
  }
  select.value = chosen;
  return select;
}
