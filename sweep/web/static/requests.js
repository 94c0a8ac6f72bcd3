// Asking the server. Each call takes an AbortSignal, and a call that was aborted never returns.

import { words } from "./state.js";

/** Why there is no answer, and the field that is the cause, if one is. */
export class Refusal extends Error {
  constructor(message, field = "") {
    super(message);
    this.field = field;
  }
}

async function post(address, body, signal) {
  const response = await fetch(address, { method: "POST", body: JSON.stringify(body), signal });
  if (response.ok) return response;
  const reply = await response.json();
  throw new Refusal(reply.error, reply.field);
}

async function explained(signal, work) {
  try {
    const result = await work();
    signal.throwIfAborted();
    return result;
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof Refusal ? error : new Refusal(words.lost);
  }
}

export function readForm(body, signal) {
  return explained(signal, async () => (await post("/page/form", body, signal)).json());
}

/** A job's answer. Until it comes, `onProgress` hears whether it waits, and of its steps. */
export function runJob(address, body, signal, onProgress = () => {}) {
  return explained(signal, async () => {
    const response = await post(address, body, signal);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = part.value.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop();
      for (const message of lines.map((line) => JSON.parse(line))) {
        if ("answer" in message) return message.answer;
        if ("error" in message) throw new Refusal(message.error, message.field);
        onProgress(message);
      }
    }
    throw new Refusal(words.lost);
  });
}

export async function pause(milliseconds, signal) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** For a `catch`: hand a refusal on, let an aborted call go, and hide no fault. */
export function onRefusal(handle) {
  return (error) => {
    if (error instanceof Refusal) handle(error);
    else if (error.name !== "AbortError") throw error;
  };
}
