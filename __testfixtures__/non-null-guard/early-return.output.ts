import { assertDefined } from "./type-support/guards";

const panel: { current: { focus(): void; title: string } | null } = { current: null };

function show(isOpen: boolean): void {
  const element = panel.current;
  if (!isOpen) return console.log("closed");
  assertDefined(element);
  element.focus();
  console.log(element.title, element.title.length);
}
show(false);
export {};
