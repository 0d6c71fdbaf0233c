const rows = new Map([['a', [1, 2]]])

function print(key: string) {
	const row = rows.get(key)
	if (row === undefined) {
		throw new TypeError('rows.get(key) is undefined')
	}
	;[...row].forEach((cell) => console.log(cell))
}
print('a')
export {}
