// One patch that `git apply` accepts, made from bytes, so that it gives exactly what a real run writes.
import { createHash } from "node:crypto";
import { isUtf8 } from "node:buffer";
import { deflateSync } from "node:zlib";
import { realPath } from "../base/files.js";
import { diffLines, splitLines, type Replacement } from "../base/line-diff.js";
import type { Overlay } from "../base/overlay.js";
import { relativePath } from "../base/paths.js";
import type { Workspace } from "../workspace/workspace.js";

const CONTEXT = 3;
const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

/**
 * Paths start at the repository's root. UTF-16 files go in git's binary form. So do those in a legacy code page if the patch
 * must be valid UTF-8, as in JSON.
 */
export function workspacePatch(workspace: Workspace, after: Overlay, utf8Only: boolean): Buffer {
  const [before, top] = [workspace.disk, workspace.repository ?? workspace.root];
  const parts = after.differences(before).map((file) => {
    const [old, now] = [before.bytes(file), after.bytes(file) ?? Buffer.alloc(0)];
    const [a, b] = ["a", "b"].map((side) => quotedPath(`${side}/${relativePath(top, realPath(file))}`));
    const header = `diff --git ${a} ${b}\n${old ? "" : "new file mode 100644\n"}`;
    if (now.includes(0) || (utf8Only && !isUtf8(now))) return header + binary(old, now);
    // A tab marks the end of a name that has a space in it.
    const tab = b?.includes(" ") ? "\t" : "";
    const names = `--- ${old ? a + tab : "/dev/null"}\n+++ ${b}${tab}\n`;
    return header + names + hunks(splitLines(old?.toString("latin1") ?? ""), splitLines(now.toString("latin1")));
  });
  return Buffer.from(parts.join(""), "latin1");
}

function hunks(olds: readonly string[], news: readonly string[]): string {
  const groups: Replacement[][] = [];
  for (const one of diffLines(olds, news)) {
    const open = groups.at(-1);
    if (open && one.oldStart - (open.at(-1)?.oldEnd ?? 0) <= 2 * CONTEXT) open.push(one);
    else groups.push([one]);
  }
  return groups.map((group) => hunk(group, olds, news)).join("");
}

function hunk(group: readonly Replacement[], olds: readonly string[], news: readonly string[]): string {
  const [first, last] = [group[0], group.at(-1)];
  if (first === undefined || last === undefined) return "";
  const [lead, trail] = [Math.min(CONTEXT, first.oldStart), Math.min(CONTEXT, olds.length - last.oldEnd)];
  const marked = (mark: string, lines: readonly string[]): string =>
    lines.map((line) => mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  const body = group.map((one, index) => {
    const context = olds.slice(group[index - 1]?.oldEnd ?? one.oldStart - lead, one.oldStart);
    return (
      marked(" ", context) +
      marked("-", olds.slice(one.oldStart, one.oldEnd)) +
      marked("+", news.slice(one.newStart, one.newEnd))
    );
  });
  const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
  const header = `@@ -${range(first.oldStart - lead, last.oldEnd + trail)} +${range(first.newStart - lead, last.newEnd + trail)} @@\n`;
  return header + body.join("") + marked(" ", olds.slice(last.oldEnd, last.oldEnd + trail));
}

/** As git quotes a path: in C style, with bytes outside printable ASCII in octal. */
function quotedPath(path: string): string {
  const bytes = Buffer.from(path).toString("latin1");
  const escape = (char: string): string =>
    /["\\]/.test(char) ? `\\${char}` : `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = bytes.replace(/[^ -~]|["\\]/g, escape);
  return escaped === bytes ? path : `"${escaped}"`;
}

function binary(old: Buffer | undefined, now: Buffer): string {
  const blob = (bytes: Buffer): string =>
    createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
  const packed = deflateSync(now);
  let lines = "";
  for (let start = 0; start < packed.length; start += 52) {
    const chunk = packed.subarray(start, start + 52);
    lines += `${BASE85[chunk.length + 9]}${base85(chunk)}\n`;
  }
  return `index ${old ? blob(old) : "0".repeat(40)}..${blob(now)}\nGIT binary patch\nliteral ${now.length}\n${lines}\n`;
}

function base85(chunk: Buffer): string {
  const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4);
  let text = "";
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) text += BASE85[Math.floor(word / 85 ** power) % 85];
  }
  return text;
}
