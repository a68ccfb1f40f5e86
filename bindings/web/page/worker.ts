/** Runs the engine away from the page's own thread. */

import * as flexure from "../generated/flexure.js";
import type { Calls, Reply, Request } from "./protocol.ts";

const calls: { [Call in keyof Calls]: (...inputs: Parameters<Calls[Call]>) => string } = flexure;

function reply({ module, call, inputs }: Request): Reply {
  try {
    flexure.initSync({ module });
    return { answer: JSON.parse(Reflect.apply(calls[call], undefined, inputs)) };
  } catch (error) {
    return { trap: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", (event: MessageEvent<Request>) => postMessage(reply(event.data)));
