import { AccountId, AlbumId } from "./type-support/ids";

// skips: no-kind, no-kind
interface Account { id: AccountId }
interface Review { writerId: AccountId; approverId: AccountId; requesterId?: string }
interface Album { id: AlbumId }
interface Entry { subjectId: string }

const accounts = new Map<AccountId, Account>();
const findAccount = (accountId: AccountId) => accounts.get(accountId);
const findAlbum = (albumId: AlbumId, albums: Album[]) => albums.find((album) => album.id === albumId);
const peopleOf = (review: Review) => [findAccount(review.writerId), findAccount(review.approverId)];
const entriesOf = (account: Account, album: Album): Entry[] => [{ subjectId: account.id }, { subjectId: album.id }];

const account: Account = { id: AccountId("a1") };
const album: Album = { id: AlbumId("b1") };
accounts.set(account.id, account);
console.log(peopleOf({ writerId: account.id, approverId: account.id }), findAlbum(album.id, [album]), entriesOf(account, album));
export {};
