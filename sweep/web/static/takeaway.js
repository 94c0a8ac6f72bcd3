// The downloads, and the same job as a command, a config and a link.

import { panel } from "./answer.js";
import { button, el, fill } from "./dom.js";
import { Progress } from "./progress.js";
import { onRefusal } from "./requests.js";
import { link, words } from "./state.js";

function save(name, content) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

function copyable(label, text, look) {
  // A line may break between words, but not inside a flag.
  const shown = el(
    `code.${look}`,
    {},
    text.split(/( )/).map((word) => (word.startsWith("--") ? el("span.unbroken", {}, word) : word)),
  );
  const copy = button(words.copy, async () => {
    getSelection().selectAllChildren(shown); // for Ctrl-C, if the browser forbids the rest
    await navigator.clipboard.writeText(text).then(
      () => (copy.textContent = words.copied),
      () => {},
    );
    setTimeout(() => (copy.textContent = words.copy), 1500);
  });
  copy.setAttribute("aria-label", `${words.copy}: ${label}`);
  return el("div.copyable", {}, el("span.quiet", {}, label), shown, copy);
}

function fileButton(label, kind, onclick) {
  return button([label, el("span.kind", {}, kind)], onclick, "file");
}

export class TakeAway {
  /** `fetchFile(download, signal, onProgress)` gives a file's name, and its content in base64. */
  constructor(fetchFile) {
    this.fetchFile = fetchFile;
    this.element = el("div.takeaway");
    this.jobs = el("div");
  }

  /** `files` has [download, label, kind] for each, and `config` has [name, label, kind]. */
  show(form, { files, config, command = form.command, linkHelp = words.linkHelp }) {
    const buttons = files.map(([download, label, kind]) =>
      fileButton(label, kind, () => this.download(download)),
    );
    if (config) buttons.push(fileButton(config[1], config[2], () => save(config[0], form.config)));
    fill(
      this.element,
      panel(
        words.takeAway,
        el("div.files", {}, buttons),
        this.jobs,
        copyable(words.command, command, "command"),
        copyable(words.link, link(), "address"),
        el("p.quiet", {}, linkHelp),
      ),
    );
  }

  async download(download) {
    const [progress, control] = [new Progress(), new AbortController()];
    this.jobs.querySelector(".error")?.remove();
    this.jobs.append(progress.element);
    progress.start(() => control.abort());
    await this.fetchFile(download, control.signal, (latest) => progress.hear(latest)).then(
      ({ name, content }) =>
        save(
          name,
          Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0)),
        ),
      onRefusal((refusal) => this.jobs.append(el("p.error", { role: "alert" }, refusal.message))),
    );
    progress.stop();
    progress.element.remove();
  }
}
