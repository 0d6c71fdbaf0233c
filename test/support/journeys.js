// Programs in which one value, `source()!`, goes through a random series of steps to a random end.
import fc from "fast-check";

/** Each step hands the expression `e` on, and gives the new expression to `next`, which writes the statements after it. */
const STEPS = [
  (e, next, id) => `const v${id} = ${e}; ${next(`v${id}`)}`,
  (e, next, id) => `let v${id}: Item = full(); v${id} = ${e}; ${next(`v${id}`)}`,
  (e, next, id) => `let v${id} = ${e}; if (flag(${id})) v${id} = full(); ${next(`v${id}`)}`,
  (e, next, id) => `let v${id} = ${e}; if (!v${id}) v${id} = full(); ${next(`v${id}`)}`,
  (e, next, id) => `const v${id} = ${e}; effect(); ${next(`v${id}`)}`,
  (e, next, id) => `const v${id} = ${e}; if (flag(${id})) effect(); ${next(`v${id}`)}`,
  (e, next, id) => `const v${id} = ${e}; if (flag(${id})) return; ${next(`v${id}`)}`,
  (e, next, id) => `const v${id} = ${e}; if (flag(${id})) { ${next(`v${id}`)} }`,
  (e, next, id) => `const v${id} = ${e}; if (flag(${id})) { ${next(`v${id}`)} } else { v${id}.size; }`,
  (e, next, id) => `const v${id} = ${e}; if (v${id}) { ${next(`v${id}`)} }`,
  (e, next, id) => `const v${id} = ${e}; if (v${id} !== null) { ${next(`v${id}`)} }`,
  (e, next, id) => `const v${id} = ${e}; if (typeof v${id} === "object") { ${next(`v${id}`)} }`,
  (e, next, id) => `const v${id} = ${e}; if (v${id} == null && flag(${id})) return; ${next(`v${id}`)}`,
  (e, next, id) => `const v${id} = ${e}; for (let i = 0; i < 2 && flag(${id}); i++) { ${next(`v${id}`)} }`,
  (e, next, id) => `const v${id} = ${e}; try { ${next(`v${id}`)} } catch { effect(); }`,
  (e, next, id) => `const v${id} = ${e}; const f${id} = () => { ${next(`v${id}`)} }; f${id}();`,
  (e, next, id) => `function f${id}(p${id}: Item) { ${next(`p${id}`)} } f${id}(${e});`,
  (e, next, id) => `function f${id}(p${id}: Item = full()) { ${next(`p${id}`)} } f${id}(${e});`,
  (e, next, id) => `function f${id}(p${id}: Item, q: void) { ${next(`p${id}`)} } f${id}(${e}, effect());`,
  (e, next, id) => `function f${id}(...p${id}: Item[]) { ${next(`p${id}[0]`)} } f${id}(${e});`,
  (e, next, id) => `function f${id}(): Item { return ${e}; } ${next(`f${id}()`)}`,
  (e, next, id) => `function f${id}(): Item { try { return ${e}; } finally { effect(); } } ${next(`f${id}()`)}`,
  (e, next, id) => `const f${id} = <T,>(x: T) => x; ${next(`f${id}(${e})`)}`,
  (e, next, id) =>
    `function f${id}(back: (x: Item) => void) { back(${e}); } f${id}((p${id}) => { ${next(`p${id}`)} });`,
  (e, next, id) =>
    `class A${id} { take(p: Item) { p?.size; } } class B${id} extends A${id} { take(p${id}: Item) { ${next(`p${id}`)} } }
     const o${id}: A${id} = flag(${id}) ? new A${id}() : new B${id}(); o${id}.take(${e});`,
  (e, next, id) =>
    `interface I${id} { take(p: Item): void } const o${id}: I${id} = { take(p${id}) { ${next(`p${id}`)} } }; o${id}.take(${e});`,
  (e, next, id) =>
    `class C${id} { constructor(public item: Item) {} } const o${id} = new C${id}(${e}); ${next(`o${id}.item`)}`,
  (e, next, id) => `const o${id}: { item: Item } = { item: ${e} }; ${next(`o${id}.item`)}`,
  (e, next, id) => `const o${id} = { item: ${e} }; const c${id} = { ...o${id} }; ${next(`c${id}.item`)}`,
  (e, next, id) =>
    `const o${id} = { item: ${e} }; function f${id}(p${id}: { item: Item }) { ${next(`p${id}.item`)} } f${id}(o${id});`,
  (e, next, id) =>
    `const o${id}: { item: Item } = { item: ${e} }; function f${id}(p${id}: { item: Item }) { ${next(`p${id}.item`)} } f${id}(o${id});`,
  (e, next, id) => `const { item: v${id} } = { item: ${e} }; ${next(`v${id}`)}`,
  (e, next, id) => `for (const v${id} of [${e}]) { ${next(`v${id}`)} }`,
  (e, next, id) => next(`(flag(${id}) ? ${e} : full())`),
  (e, next) => next(`(${e} ?? full())`),
  (e, next) => next(`(${e} && full())`),
];

const ENDS = [
  (e) => `${e}.size;`,
  (e) => `${e}?.size;`,
  (e) => `if (${e}) effect();`,
  (e) => `\`\${${e}}\`;`,
  (e) => `Object.keys(${e});`,
  (e) => `{ const { size } = ${e}; }`,
  (e) => `outside(${e});`,
];

export const JOURNEY_GLOBALS = `interface Item { size: number }
declare function source(): Item | undefined;
declare function effect(): void;
declare function outside(value: any): void;
declare const flags: boolean[];`;

export const MOST_STEPS = 4;

export const journeys = fc
  .tuple(fc.array(fc.constantFrom(...STEPS), { maxLength: MOST_STEPS }), fc.constantFrom(...ENDS))
  .map(([steps, end]) => {
    const write = (e, id) => (id < steps.length ? steps[id](e, (next) => write(next, id + 1), id) : end(e));
    return `const full = (): Item => ({ size: 1 }), flag = (n: number) => flags[n];
function main() { ${write("source()!", 0)} }
main();`;
  });
