import vm from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ts } from "../dist/src/compilers/ts.js";
import { fateOf } from "../dist/src/flow/fate.js";
import { analysed } from "./support/analysed.js";
import { JOURNEY_GLOBALS, journeys, MOST_STEPS } from "./support/journeys.js";

const seed = Number(process.env.SEED ?? 20_261_224);

/** What happens from the moment that the absent value is made, for each way through the program. */
function runsOf(text, absent) {
  const code = ts.transpile(text, { target: ts.ScriptTarget.ES2022 });
  const main = vm.compileFunction(code, ["flags", "source", "effect", "outside"]);
  return Array.from({ length: 2 ** MOST_STEPS }, (_, bits) => {
    const events = [];
    const flags = Array.from({ length: MOST_STEPS }, (_, n) => (bits >> n) % 2 === 1);
    const note = (event, result) => () => (events.push(event), result);
    try {
      main(flags, note("source", absent), note("effect"), (value) => value.size);
    } catch (error) {
      events.push(error.name);
    }
    return events.includes("source") ? events.slice(events.indexOf("source") + 1).join() : undefined;
  }).filter((events) => events !== undefined);
}

test("`throws` and `copes` are never wrong about a generated program", async () => {
  const texts = fc.sample(journeys, { seed, numRuns: Number(process.env.RUNS ?? 400) });
  const { project, marked } = await analysed(texts, JOURNEY_GLOBALS);
  const answers = { throws: 0, copes: 0, unknown: 0 };
  for (const [n, text] of texts.entries()) {
    for (const absent of [undefined, null]) {
      const { kind } = fateOf(project, marked[n], [String(absent)]);
      answers[kind]++;
      const isWrong = (events) => (kind === "throws" ? events !== "TypeError" : events.includes("Error"));
      if (kind !== "unknown")
        expect.soft(runsOf(text, absent).filter(isWrong), `${kind} ${absent}: ${text}`).toEqual([]);
    }
  }
  // An analysis that always said "unknown" would never be wrong either.
  expect(Math.min(answers.throws, answers.copes)).toBeGreaterThan(texts.length / 8);
});
