const list = [1, 2]
const box = { size: 1 }
box.size = 2
;[3].forEach((n: number) => console.log(n))
const first = list;
[4].forEach((n) => console.log(n, first, box))
export {}
