// One patch that `git apply` accepts, made from bytes, so that it gives exactly what a real run writes.
import { createHash } from "node:crypto";
import { isUtf8 } from "node:buffer";
import { deflateSync } from "node:zlib";
import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import { realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { relativePath } from "../base/paths.js";
import type { Workspace } from "../workspace/workspace.js";

const CONTEXT = 3;
/** The time for a diff grows with the square of its edits. A file with more goes in the binary form. */
const MOST_EDITS = 10_000;
const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

/**
 * Paths start at the repository's root. UTF-16 files go in git's binary form. So do those in a legacy code page if the patch
 * must be valid UTF-8, as in JSON.
 */
export function workspacePatch(workspace: Workspace, after: Overlay, utf8Only: boolean): Buffer {
  const before = workspace.disk;
  const top = workspace.repository ?? workspace.root;
  const parts = after.differences(before).map((file) => {
    const old = before.bytes(file);
    const now = after.bytes(file) ?? Buffer.alloc(0);
    const name = relativePath(top, realPath(file));
    const a = quotedPath(`a/${name}`);
    const b = quotedPath(`b/${name}`);
    const header = `diff --git ${a} ${b}\n${old ? "" : "new file mode 100644\n"}`;
    const body = now.includes(0) || (utf8Only && !isUtf8(now)) ? undefined : hunks(old, now);
    if (body === undefined) return header + binary(old, now);
    // A tab marks the end of a name that has a space in it.
    const tab = b.includes(" ") ? "\t" : "";
    const names = `--- ${old ? a + tab : "/dev/null"}\n+++ ${b}${tab}\n`;
    return header + names + body;
  });
  return Buffer.from(parts.join(""), "latin1");
}

function hunks(old: Buffer | undefined, now: Buffer): string | undefined {
  const options = { context: CONTEXT, maxEditLength: MOST_EDITS };
  const patch = structuredPatch("", "", old?.toString("latin1") ?? "", now.toString("latin1"), "", "", options);
  return patch && formatPatch(patch, OMIT_HEADERS);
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
