const setUp = (size: number) => ({ size, a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 });
let fixture: ReturnType<typeof setUp>;
const prepare = () => (fixture = setUp(1));
const sizeOf = () => fixture.size;

const user = { name: "Ada", city: "Oslo" }
;(["name", "city"] as const).forEach((key) => console.log(user[key]));
const SHOWN = ["city"] as const;
for (const key of SHOWN) console.log(user[key]);

const later = () => new Promise<string>((resolve) => setTimeout(() => resolve("done")));
void later().then((text: string) => console.log(text.length));

const lengths = [["a"], ["bc"]].reduce<number[]>((all, row) => [...all, row.length], []);
console.log(lengths);

console.log(prepare().size, sizeOf());
export {};
