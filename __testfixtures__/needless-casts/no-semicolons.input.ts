const list = [1, 2]
const box = { size: 1 }
;(box as any).size = 2
;([3] as any).forEach((n: number) => console.log(n))
const first = list as number[]
[4].forEach((n) => console.log(n, first, box))
export {}
