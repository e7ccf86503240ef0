// The desktop build's commands, in a scratch folder.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "levelsmith-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const DIST = new URL("../../dist", import.meta.url).pathname;

/**
 * Its JSON lines. It throws unless the command succeeds.
 * @param {...string} commandLine
 * @returns {Record<string, any>[]}
 */
export function levelsmith(...commandLine) {
  const binary = process.env.LEVELSMITH_BINARY ?? "levelsmith";
  const output = execFileSync(binary, [...commandLine, "--json"], {
    cwd: scratch,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return output
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/**
 * What follows the `#` in a link to this level, once it is solved.
 * @param {string} level In RON.
 * @param {string} [name]
 * @returns {string}
 */
export function packed(level, name = "<b>Easy</b>") {
  writeFileSync(join(scratch, "level.ron"), `(version: 1, name: "${name}", level: ${level})`);
  const [{ out }] = levelsmith("solve", "level.ron", "--out", "solved");
  return levelsmith("share", out)[0].link.split("#").pop();
}
