// Runs the desktop build's commands in a scratch folder.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "levelsmith-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const DIST = new URL("../../dist", import.meta.url).pathname;

/**
 * Runs a command and returns its JSON lines. Throws if the command fails.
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
 * Solves a level, and returns the part of its link after `#`.
 * @param {string} level The level, written in RON.
 * @param {string} [name]
 * @returns {string}
 */
export function packed(level, name = "<b>Easy</b>") {
  writeFileSync(join(scratch, "level.ron"), `(version: 1, name: "${name}", level: ${level})`);
  const [{ out }] = levelsmith("solve", "level.ron", "--out", "solved");
  return levelsmith("share", out)[0].link.split("#").pop();
}
