/**
 * Compresses the module, so that the download is small from any host.
 *
 * gzip sees only the last 32 kB, and a Rust program repeats itself at much longer range, in the
 * instances of its generic functions. Putting like functions side by side saves some 8%.
 */

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzip } from "libdeflate";

const CODE_SECTION = 10;
const CALL = 0x10;
/** In bytes: a phrase that functions may share, and how far back one counts. */
const PHRASE = 8;
const WINDOW = 24_000;
/** A phrase that more functions hold is in the window anyway. */
const MOST_HOLDERS = 300;

/** The code of each function. The format is in chapter 5 of the WebAssembly specification. */
function bodiesOf(module: Buffer): Buffer[] {
  let at = 8;
  const number = (): number => {
    const byte = module.readUint8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const sized = () => {
    const size = number();
    at += size;
    return module.subarray(at - size, at);
  };
  while (module.readUint8(at++) !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** The hashes of one in eight of its phrases, chosen by their content. */
function sample(body: Buffer): Set<number> {
  const hashes = new Set<number>();
  for (let at = 0; at + PHRASE <= body.length; at++) {
    const mixed = Math.imul(body.readInt32LE(at), 0x9e3779b1) ^ body.readInt32LE(at + 4);
    const hash = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    if (hash >>> 29 === 0) hashes.add(hash);
  }
  return hashes;
}

/** Those to give the indices of one byte. Bytes that only look like a call do no harm. */
function mostCalled(bodies: Buffer[], imports: number): Set<number> {
  const calls = bodies.map((_, index) => ({ index, count: 0 }));
  for (const body of bodies) {
    for (let at = body.indexOf(CALL); at >= 0; at = body.indexOf(CALL, at + 1)) {
      const [low = 0, high = 0] = [body[at + 1], body[at + 2]];
      const callee = low < 128 ? undefined : calls[low - 128 + 128 * high - imports];
      if (callee) callee.count++;
    }
  }
  calls.sort((one, other) => other.count - one.count);
  return new Set(calls.slice(0, 128 - imports).map(({ index }) => index));
}

/** Always takes next the function with the greatest share of its rare phrases in the window. */
function arranged(bodies: Buffer[], imports: number): number[] {
  const phrases = new Map<number, { holders: typeof all; timesInWindow: number }>();
  const all = bodies.map((body, index) => ({ index, body, hashes: sample(body), likeness: 0 }));
  const first = mostCalled(bodies, imports);
  for (const own of all) {
    if (first.has(own.index)) own.likeness = 1e6;
    for (const hash of own.hashes) {
      const phrase = phrases.get(hash) ?? { holders: [], timesInWindow: 0 };
      phrase.holders.push(own);
      phrases.set(hash, phrase);
    }
  }
  const window: typeof all = [];
  let bytes = 0;
  const count = ({ body, hashes }: (typeof all)[number], sign: 1 | -1) => {
    bytes += sign * body.length;
    for (const hash of hashes) {
      const phrase = phrases.get(hash);
      if (!phrase || phrase.holders.length > MOST_HOLDERS) continue;
      phrase.timesInWindow += sign;
      if (phrase.timesInWindow !== (sign > 0 ? 1 : 0)) continue;
      const weight = sign / Math.sqrt(phrase.holders.length);
      for (const holder of phrase.holders) holder.likeness += weight / (holder.body.length + 100);
    }
  };
  return all.map(() => {
    const next = all.reduce((best, own) => (own.likeness > best.likeness ? own : best));
    next.likeness = -Infinity;
    window.push(next);
    count(next, 1);
    while (bytes > WINDOW && window.length > 1) count(window.shift() ?? next, -1);
    return next.index;
  });
}

/** A section that names each function after its place in `order`. */
function nameSection(order: number[], imports: number): Buffer {
  const number = (n: number): number[] => (n < 128 ? [n] : [128 + (n % 128), ...number(n >> 7)]);
  const sized = (bytes: number[]) => number(bytes.length).concat(bytes);
  const text = (own: string) => sized([...Buffer.from(own)]);
  const names = [...order.entries()]
    .sort(([, one], [, other]) => one - other)
    .flatMap(([place, index]) => [...number(imports + index), ...text(`f${1e6 + place}`)]);
  const functions = [1].concat(sized(number(order.length).concat(names)));
  return Buffer.from([0].concat(sized(text("name").concat(functions))));
}

/** The module at `path`, which names no function, in gzip's format. */
export function packed(path: string): Uint8Array {
  const module = readFileSync(path);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(module));
  const first = imports.filter(({ kind }) => kind === "function").length;
  const scratch = `${path}.arranged`;
  writeFileSync(
    scratch,
    Buffer.concat([module, nameSection(arranged(bodiesOf(module), first), first)]),
  );
  // Binaryen renumbers the calls. Its full optimisations take minutes, and gain nothing after gzip.
  const passes = [
    "--reorder-functions-by-name",
    "--duplicate-function-elimination",
    "--reorder-locals",
    "--strip-debug",
  ];
  execFileSync("node", ["node_modules/binaryen/bin/wasm-opt", scratch, ...passes, "-o", scratch]);
  const bytes = gzip(readFileSync(scratch), 12);
  rmSync(scratch);
  return bytes;
}
