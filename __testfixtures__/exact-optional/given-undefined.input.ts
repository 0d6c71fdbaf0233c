interface Draft {
  title?: string;
  onSave?: () => void;
  pages?: number;
}
interface Copy {
  title?: string;
}

const titles = new Map<number, string>();
const draft: Draft = { title: titles.get(1), pages: 2 };
draft.onSave = undefined;
const copy: Copy = draft;
console.log(copy);
export {};
