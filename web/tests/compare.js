// Generates levels natively and in WebAssembly, and counts those that are identical and are won in both builds.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";

import { DIST, levelsmith } from "./desktop.js";

const DIFFICULTIES = [0, 0.25, 0.5, 0.75, 1];
/** The cave size that goes with each difficulty. The last is the default size. */
const CAVE_SIZES = ["3x3", "4x4", "5x4", "6x5", "auto"];
const count = Number(process.argv[2]);
const modes = process.argv[3] ? [process.argv[3]] : ["platformer", "coop", "rope", "metroidvania"];

const folder = join(DIST, readdirSync(DIST).find((name) => name.startsWith("game-")) ?? "");
const glue = readFileSync(join(folder, "levelsmith.js"), "utf8");
/** @type {typeof import("../page/levelsmith.js")} */
const game = await import(`data:text/javascript,${encodeURIComponent(glue)}`);
Object.assign(globalThis, { levelsmithHost: { siteAddress: () => "" } });
game.initSync({ module: gunzipSync(readFileSync(pathToFileURL(join(folder, "levelsmith.wasm.gz")))) });

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** @param {string} link */
const packedPart = (link) => link.slice(link.indexOf("#") + 1);

for (const mode of modes) {
  const batch = Math.ceil(count / DIFFICULTIES.length);
  const made = DIFFICULTIES.flatMap((difficulty, step) => {
    const size = mode === "metroidvania" ? ` --set size=${CAVE_SIZES[step]}` : "";
    return levelsmith(
      ...`generate ${mode} --seed ${step * batch} --count ${batch} --difficulty ${difficulty} --out made${size}`.split(
        " ",
      ),
    );
  });
  const files = made.map(({ file }) => file);
  const [links, verdicts] = [levelsmith("share", "--whole", ...files), levelsmith("verify", ...files)];
  const results = made.map(({ code, seconds }, index) => {
    const began = performance.now();
    const { link, won } = JSON.parse(game.link_of_code(code));
    const isSame = packedPart(link) === packedPart(links[index].link);
    return { isGood: isSame && won && verdicts[index].won, slowdown: (performance.now() - began) / 1000 / seconds };
  });
  const [good, lengths] = [
    results.filter(({ isGood }) => isGood).length,
    links.map(({ link }) => packedPart(link).length),
  ];
  const slowdown = median(results.map((result) => result.slowdown)).toFixed(2);
  console.log(
    `${mode}: ${good} of ${made.length} are the same and win in both; ${slowdown} times the native time; links of ${median(lengths)} characters at the median and ${Math.max(...lengths)} at most`,
  );
  if (good < made.length) process.exitCode = 1;
}
