const setUp = (size: number) => ({ size, a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 });
let fixture;
const prepare = () => (fixture = setUp(1));
const sizeOf = () => fixture.size;

const user = { name: "Ada", city: "Oslo" }
;["name", "city"].forEach((key) => console.log(user[key]));
const SHOWN = ["city"];
for (const key of SHOWN) console.log(user[key]);

const later = () => new Promise((resolve) => setTimeout(() => resolve("done")));
void later().then((text: string) => console.log(text.length));

const lengths = [["a"], ["bc"]].reduce((all, row) => [...all, row.length], []);
console.log(lengths);

console.log(prepare().size, sizeOf());
export {};
