const h = (tag: unknown, props: object | null, ...children: unknown[]) => ({ props, children });
const find = (): { name: string } | undefined => ({ name: "Ada" });

const page = (
  <p
    title={find().name}
  >
    {find().name}
    Some text that
    runs on {find().name} and
    on.
  </p>
);
console.log(JSON.stringify(page));
export {};
