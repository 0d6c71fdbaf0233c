export type Paint = (text: string) => string;
export type Colours = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", Paint>>;

/** Colours for a terminal, and none for a pipe or under `NO_COLOR`. */
export function coloursFor(stream: { readonly isTTY?: boolean }): Colours {
  const on = stream.isTTY === true && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
  const paint =
    (code: number): Paint =>
    (text) =>
      on ? `\u001b[${code}m${text}\u001b[0m` : text;
  return { bold: paint(1), dim: paint(2), red: paint(31), green: paint(32), yellow: paint(33), cyan: paint(36) };
}

export function colouredPatch(patch: string, { bold, cyan, green, red }: Colours): string {
  const paints: Readonly<Record<string, Paint>> = { "+": green, "-": red, "@": cyan };
  return patch.replace(/^(?:(diff --git|--- |\+\+\+ |new file)|[-+@]).*/gm, (line, header: string | undefined) =>
    (header === undefined ? (paints[line.charAt(0)] ?? bold) : bold)(line),
  );
}
