/** Makes `dist` from `page`, and from the module that `build` has put in `generated`. */

import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { brotliCompressSync, constants } from "node:zlib";
import { type BuildOptions, build } from "esbuild";
import subsetFont from "subset-font";
import { licences } from "./licences.ts";

const DECODER = "node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm";
const FONT = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

/** What reports set in it. The whole font is several times as large. */
const CHARACTERS = [
  [0x20, 0x7e],
  [0xa0, 0xff],
  [0x300, 0x308], // Accents
  [0x391, 0x3f5], // Greek
  [0x2010, 0x2064], // Dashes, primes and invisible operators
  [0x210e, 0x211b],
  [0x2190, 0x2193],
  [0x2202, 0x222b], // Operators
  [0x2248, 0x2248],
  [0x2260, 0x2265],
  [0x22c5, 0x22c5],
  [0x22ef, 0x22ef],
  [0x27e8, 0x27e9], // Macaulay's brackets
  [0x1d434, 0x1d467], // Italic
  [0x1d49c, 0x1d4b5], // Calligraphic
  [0x1d6e2, 0x1d71b], // Italic Greek
] as const;

const codes = CHARACTERS.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index),
);
const font = await subsetFont(await readFile(FONT), String.fromCodePoint(...codes), {
  targetFormat: "woff2",
});
await writeFile("generated/math.woff2", font);

// The page unpacks the module itself, so that the download is small from any host. A Rust program
// repeats itself at long range, in the instances of generic functions, which gzip does not see.
const engine = brotliCompressSync(await readFile("generated/flexure_bg.wasm"), {
  params: { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS },
});
await writeFile("generated/engine.bin", engine);
await copyFile(DECODER, "generated/decoder.bin");

const common = { bundle: true, minify: true, target: "es2022" } satisfies BuildOptions;
const worker = await build({ ...common, entryPoints: ["page/worker.ts"], write: false });
await rm("dist", { recursive: true, force: true });
const page = await build({
  ...common,
  entryPoints: ["page/index.html", "page/icon.svg", "page/style.css", "page/main.ts"],
  outdir: "dist",
  // A `file` has a hash in its name, so a cached script never meets another version's module.
  loader: { ".html": "copy", ".svg": "copy", ".beam": "text", ".bin": "file", ".woff2": "file" },
  // The decoder would look for its module beside itself, but is always told where that is.
  logOverride: { "empty-import-meta": "silent" },
  define: { WORKER: JSON.stringify(worker.outputFiles[0]?.text) },
  metafile: true,
});
await writeFile("dist/licences.txt", licences([FONT, ...Object.keys(page.metafile.inputs)]));
