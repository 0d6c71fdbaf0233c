const h = (tag: unknown, props: object | null, ...children: unknown[]) => ({ props, children });
const find = (): { name: string } | undefined => ({ name: "Ada" });

const page = (
  <p
    // @ts-expect-error TS2532: `find()` may be undefined.
    title={find().name}
  >
    {/* @ts-expect-error TS2532: `find()` may be undefined. */}
    {find().name}
    Some text that
    runs on {/* @ts-expect-error TS2532: `find()` may be undefined. */}
    {find().name} and
    on.
  </p>
);
console.log(JSON.stringify(page));
export {};
