// skips: mixed-ids, shared-id
interface Note { id: string; folderId: string }

const folders = new Set<string>();
const archive = (folderId: string) => console.log("archived", folderId);
const create = (folderId: string) => folders.add(folderId);
const describe = (noteId: string, folderId?: string) => {
  if (folderId === undefined) folderId = noteId;
  return folderId;
};

function remove(note: Note) {
  archive(note.id);
  create(note.folderId);
  return describe(note.id);
}
console.log(remove({ id: "n1", folderId: "f1" }));
export {};
