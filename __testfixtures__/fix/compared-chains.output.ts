// leaves: TS18048
interface Note {
  tags?: string[];
  title?: string;
}

function summary(note: Note): string[] {
  const parts: string[] = [];
  if (note.tags && note.tags.length > 0) parts.push(...note.tags);
  if ((note.title?.length ?? 0) >= 3) parts.push("titled");
  if (note.tags?.length < 2) parts.push("few");
  return parts;
}
const isTagged = (note: Note) => (note.tags?.length ?? 0) > 0 && note.title !== "";

const notes: Note[] = [{}, { tags: [], title: "" }, { tags: ["a"], title: "tea" }];
console.log(notes.map(summary), notes.map(isTagged));

export {};
