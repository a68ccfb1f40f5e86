/** The notices that must go with a copy of the site. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const cargo = (...inputs: string[]) =>
  execFileSync("cargo", [...inputs, "--locked"], { encoding: "utf8", maxBuffer: 1 << 26 });

/** The name and the folder of each crate in the module. */
function crates(): [string, string][] {
  const platform = "wasm32-unknown-unknown";
  const edges = "--edges=normal,no-proc-macro";
  const tree = cargo("tree", "-p", "flexure-web", "--target", platform, edges, "--prefix=none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = cargo("metadata", "--format-version=1", "--filter-platform", platform);
  const all: { name: string; version: string; manifest_path: string }[] =
    JSON.parse(metadata).packages;
  return all
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, manifest_path }) => [name, dirname(manifest_path)]);
}

/** Of a choice between the two, the short MIT licence is taken. */
function notices(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const hasMit = names.some((name) => /mit/i.test(name));
  const taken = names.filter((name) => !(hasMit && /apache/i.test(name)));
  return taken.map((name) => readFileSync(join(folder, name), "utf8").trim());
}

/** `files` are those that went into the bundle. */
export function licences(files: string[]): string {
  const modules = files.flatMap((file): [string, string][] => {
    const [folder, name] = /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
    return folder && name ? [[name, folder]] : [];
  });
  const holders = new Map<string, Set<string>>();
  const parts = [["flexure", "../.."], ...crates(), ...modules] as const;
  for (const [name, folder] of parts) {
    for (const notice of notices(folder)) {
      holders.set(notice, (holders.get(notice) ?? new Set<string>()).add(name));
    }
  }
  const sections = [...holders].map(([notice, names]) => `${[...names].join(", ")}\n\n${notice}\n`);
  return sections.join(`\n${"=".repeat(80)}\n`);
}
