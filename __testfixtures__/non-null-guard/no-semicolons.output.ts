import { defined } from './type-support/guards'

const rows = new Map([['a', [1, 2]]])

function print(key: string) {
	const row = defined(rows.get(key))
	;[...row].forEach((cell) => console.log(cell))
}
print('a')
export {}
