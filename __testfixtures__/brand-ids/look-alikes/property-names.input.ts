interface User { id: string }
interface Options { promoteId: string }
interface Columns { userId: string }
type Row = Record<string, string>;

const columns: Columns = { userId: "user_id" };
const keyOf = (row: Row, promoteId: string) => row[promoteId];
const find = (users: User[], userId: string) => users.find((user) => user.id === userId);

export const read = (row: Row, options: Options, users: User[]) => [keyOf(row, options.promoteId), find(users, row[columns.userId])];
