import { FolderId } from "./type-support/ids";

// skips: mixed-ids, mixed-ids
const archive = (folderId: string) => console.log("archived", folderId);
const rename = (folderId: FolderId) => console.log("renamed", folderId);

function remove(noteId: string) {
  archive(noteId);
}
remove("n1");
rename(FolderId("f1"));
export {};
