import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const folder = new URL("..", import.meta.url);

test("the package holds the project's licences", () => {
  const [{ files }] = JSON.parse(execSync("npm pack --dry-run --json", { cwd: folder, stdio: "pipe" }));
  const text = (path) => readFileSync(new URL(path, folder), "utf8");
  for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) {
    assert.ok(files.map(({ path }) => path).includes(name), name);
    assert.equal(text(name), text(`../${name}`));
  }
});
