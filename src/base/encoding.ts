import { isUtf8 } from "node:buffer";

/** `single-byte` stands for every legacy code page: each byte maps to one character and back. */
export type Encoding = "utf8" | "utf8-bom" | "utf16le" | "utf16be" | "single-byte" | "single-byte-bom";

export interface Decoded {
  /** Without the byte order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

export function decode(bytes: Buffer): Decoded {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: bytes.toString("utf16le", 2), encoding: "utf16le" };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    const evenLength = bytes.length & ~1;
    return { text: Buffer.from(bytes.subarray(2, evenLength)).swap16().toString("utf16le"), encoding: "utf16be" };
  }
  const marked = bytes.subarray(0, 3).equals(UTF8_MARK);
  const body = marked ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return { text: body.toString("utf8"), encoding: marked ? "utf8-bom" : "utf8" };
  return { text: body.toString("latin1"), encoding: marked ? "single-byte-bom" : "single-byte" };
}

export function encode(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case "utf8":
      return Buffer.from(text);
    case "utf8-bom":
      return Buffer.from(`\uFEFF${text}`);
    case "utf16le":
      return Buffer.from(`\uFEFF${text}`, "utf16le");
    case "utf16be":
      return encode(text, "utf16le").swap16();
    case "single-byte-bom":
      return Buffer.concat([UTF8_MARK, encode(text, "single-byte")]);
    default:
      // Only new text can lie outside the code page. An escape means the same in names and strings.
      return Buffer.from(text.replace(/[\u0100-\uffff]/g, unicodeEscape), "latin1");
  }
}

function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
