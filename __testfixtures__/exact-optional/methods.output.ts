// skips: overloaded, class-method
// leaves: TS2412, TS2412
interface Hooks {
  onSave?: ((title: string, draft?: boolean) => void) | undefined;
  pick?: (<T>(items: T[]) => { first?: T }) | undefined
  onClose?(): void;
  format?(value: string): string;
  format?(value: number): string;
}

class Editor {
  onIdle?(): void;
}

const hooks: Hooks = { onSave: undefined, onClose() {} };
hooks.pick = undefined;
hooks.format = undefined;
const editor = new Editor();
editor.onIdle = undefined;
console.log(hooks, editor);
export {};
