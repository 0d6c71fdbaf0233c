// skips: mixed-ids, mixed-ids
const archive = (folderId: string) => console.log("archived", folderId);
const rename = (folderId: string) => console.log("renamed", folderId);

function remove(noteId: string) {
  archive(noteId);
}
remove("n1");
rename("f1");
export {};
