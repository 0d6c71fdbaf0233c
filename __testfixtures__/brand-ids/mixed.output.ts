import { FolderId, NoteId } from "./type-support/ids";

// skips: mixed-ids, shared-id
interface Note { id: NoteId; folderId: FolderId }

const folders = new Set<FolderId>();
const archive = (folderId: string) => console.log("archived", folderId);
const create = (folderId: FolderId) => folders.add(folderId);
const describe = (noteId: NoteId, folderId?: string) => {
  if (folderId === undefined) folderId = noteId;
  return folderId;
};

function remove(note: Note) {
  archive(note.id);
  create(note.folderId);
  return describe(note.id);
}
console.log(remove({ id: NoteId("n1"), folderId: FolderId("f1") }));
export {};
