/** The engine in a worker, which does one thing at a time and can be stopped. */

import startDecoder, { decompress } from "brotli-dec-wasm/web";
import decoderUrl from "../generated/decoder.bin";
import moduleUrl from "../generated/engine.bin";
import type { Answer, Calls, Reply, Request } from "./protocol.ts";

/** The bundle of `worker.ts`. With it at hand, a new worker needs no network. */
declare const WORKER: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return response.arrayBuffer();
}

async function load(): Promise<WebAssembly.Module> {
  if (location.protocol === "file:") {
    throw new Error("a browser does not load it from a file, so serve this folder over HTTP");
  }
  const [decoder, packed] = await Promise.all([download(decoderUrl), download(moduleUrl)]);
  await startDecoder({ module_or_path: decoder });
  return WebAssembly.compile(decompress(new Uint8Array(packed)).slice());
}

/** Compiled once, for all workers. */
export const loaded = load();

function failure(cause: string, note: string, hint: string): Answer<never> {
  const message = { cause, notes: [note], hints: [hint], place: null };
  return { value: null, messages: [{ severity: "error", ...message }] };
}

export class Engine {
  #worker: Worker | undefined;
  /** Ends the call that is under way. */
  #settle: ((answer: Answer<unknown> | undefined) => void) | undefined;

  /** Cancels any earlier call. Gives `undefined` if this one is cancelled in its turn. */
  ask<Call extends keyof Calls>(call: Call, ...inputs: Parameters<Calls[Call]>) {
    this.cancel();
    return new Promise<Answer<unknown> | undefined>((settle) => {
      this.#settle = settle;
      loaded.then(
        (module) => this.#settle === settle && this.#send({ module, call, inputs }),
        (error: Error) => {
          this.#settle = undefined;
          settle(failure("the engine could not be loaded", error.message, "reload the page"));
        },
      );
    }) as Promise<Answer<ReturnType<Calls[Call]>> | undefined>;
  }

  cancel() {
    if (this.#settle) {
      this.#restart();
      this.#finish(undefined);
    }
  }

  #send(request: Request) {
    this.#worker ??= new Worker(workerUrl);
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      "trap" in data ? this.#trapped(data.trap) : this.#finish(data.answer);
    this.#worker.onerror = (event) => this.#trapped(event.message);
    this.#worker.postMessage(request);
  }

  /** A trap leaves the module's memory in no known state. */
  #trapped(cause: string) {
    this.#restart();
    this.#finish(
      failure(
        "the engine stopped unexpectedly, and has been started again",
        cause,
        "your text is safe; the `flexure` command has more memory and a deeper stack than a browser",
      ),
    );
  }

  #restart() {
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = new Worker(workerUrl);
  }

  #finish(answer: Answer<unknown> | undefined) {
    this.#settle?.(answer);
    this.#settle = undefined;
  }
}
