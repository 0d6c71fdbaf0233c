// skips: no-kind, no-kind
interface Account { id: string }
interface Review { writerId: string; approverId: string; requesterId?: string }
interface Album { id: string }
interface Entry { subjectId: string }

const accounts = new Map<string, Account>();
const findAccount = (accountId: string) => accounts.get(accountId);
const findAlbum = (albumId: string, albums: Album[]) => albums.find((album) => album.id === albumId);
const peopleOf = (review: Review) => [findAccount(review.writerId), findAccount(review.approverId)];
const entriesOf = (account: Account, album: Album): Entry[] => [{ subjectId: account.id }, { subjectId: album.id }];

const account: Account = { id: "a1" };
const album: Album = { id: "b1" };
accounts.set(account.id, account);
console.log(peopleOf({ writerId: account.id, approverId: account.id }), findAlbum(album.id, [album]), entriesOf(account, album));
export {};
