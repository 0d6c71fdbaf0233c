// Vue and Angular, judged by their own checkers. Nest and TypeORM are among the fixtures.
import { describe, expect, test } from "vitest";
import { installed } from "./support/compilers.js";
import { Scratch, tsconfig } from "./support/scratch.js";

const BUNDLED = { module: "esnext", moduleResolution: "bundler", lib: ["es2022"], target: "es2022" };

function application(packages, files) {
  const project = new Scratch(files, { compiler: 5.9 });
  for (const name of packages) project.link(`node_modules/${name}`, installed(name));
  return project;
}

describe("Vue", () => {
  const files = {
    "tsconfig.json": tsconfig({ ...BUNDLED, noEmit: true, jsx: "preserve" }, { include: ["src/**/*"] }),
    "src/main.ts": 'export { default } from "./Card.vue";\n',
    "src/Badge.vue":
      '<script setup lang="ts">\ndefineProps<{ text: string }>();\n</script>\n<template>{{ text }}</template>\n',
    "src/Card.vue": `<script setup lang="ts">
import Badge from "./Badge.vue";
enum Size { Small = "s", Large = "l" }
const names = ["Ada"];
const first = names.find(Boolean)!.trim();
const last = names.find(Boolean);
</script>

<template>
  <badge :text="first" :class="Size.Small" />
  <p>{{ last.length }}</p>
</template>

<style>p{margin:0}</style>
`,
  };

  test("scripts are converted, templates keep their imports, and vue-tsc ends without an error", async () => {
    const project = application(["vue", "vue-tsc"], files);
    const phases = "non-null-guard,type-imports";
    const { compiler } = await project.json("run", "--only", phases, "--suppress");
    expect(compiler.checker.name).toBe("vue-tsc");
    const card = project.read("src/Card.vue");
    expect(card).toMatch(/import Badge from[^]*defined\(names\.find\(Boolean\)\)\.trim/);
    expect(card).toMatch(
      /<p><!-- @vue-expect-error TS18048: `last` may be undefined. -->\{\{ last.length \}\}<\/p>\n<\/template>\n\n<style>p\{margin:0\}<\/style>\n$/,
    );
    expect(await project.node([installed("vue-tsc/bin/vue-tsc.js")])).toMatchObject({ status: 0, stdout: "" });
  });

  test("an error in a template is no site for a repair", async () => {
    const project = application(["vue", "vue-tsc"], {
      "tsconfig.json": files["tsconfig.json"],
      "src/Roster.vue": `<script setup lang="ts">
import { ref } from "vue";
const rows = ref([]);
</script>
<template>
  <p v-for="row in rows" :key="row.code">{{ row.name }}</p>
</template>
`,
    });
    const { phases } = await project.json(
      "run",
      "--only",
      "async-foreach",
      "--fix",
      "--dry-run",
      "--checker",
      "native",
    );
    expect(phases[0]).toMatchObject({ droppedRepairs: [], errors: { afterFix: 2 } });
  });

  test("a directive ends no script, and one that changes what a template renders is listed or left", async () => {
    const project = application(["vue", "vue-tsc"], {
      "tsconfig.json": files["tsconfig.json"],
      "src/tags.ts": 'export type Closer = "</script>";\n',
      "src/Badge.vue": `<script setup lang="ts">
import type { Closer } from "./tags";
const props = defineProps<{ team?: { colour: string }; text: string }>();
const closer: Closer = props.team?.colour as Closer | undefined;
</script>

<template>
  <span :class="team.colour">{{ closer }}</span>
</template>
`,
    });
    const args = ["run", "--only", "non-null-guard", "--suppress", "--commit"];
    const [safe] = (await project.json(...args, "--safe-only")).phases;
    expect(safe.heldFlags).toMatchObject([{ message: expect.stringMatching(/Badge\.vue:8.*only root/) }]);
    const [phase] = (await project.json(...args)).phases;
    expect(phase.review.filter(({ changesBehaviour }) => changesBehaviour)).toMatchObject([
      { file: "src/Badge.vue", line: 9, message: expect.stringContaining("fragment") },
    ]);
    expect([phase.errors.afterSuppress, project.read("src/Badge.vue").match(/<\/script/g).length]).toEqual([0, 1]);
  });

  test("without vue-tsc the run is refused", async () => {
    expect(await application(["vue"], files).refusal("run")).toContain("vue-tsc");
  });
});

test("Angular: an input is marked as filled, and a flag that breaks a template is held back", async () => {
  const component = (name, template, members) => `import { Component, Input } from "@angular/core";

@Component({ selector: "app-${name.toLowerCase()}", template: "${template}" })
export class ${name} {
  ${members}
}
`;
  const project = application(["@angular"], {
    "tsconfig.json": tsconfig(
      { ...BUNDLED, experimentalDecorators: true, useDefineForClassFields: false, outDir: "dist" },
      { angularCompilerOptions: { strictTemplates: true } },
    ),
    "src/badge.ts": component("Badge", "{{ text.length }}", "@Input() text: string;"),
    "src/list.ts": component("List", "{{ names.at(0).length }}", "@Input() names: string[] = [];"),
  });
  const args = ["run", "--only", "async-foreach", "--fix", "--suppress"];
  const held = await project.json(...args);
  expect([held.compiler.checker.name, held.phases[0].flagStates.strict]).toEqual(["ngc", "passed-over"]);
  expect(held.phases[0].notes.join()).toContain("src/list.ts:3");

  project.commit({ "src/list.ts": component("List", "{{ names.at(0)?.length }}", "@Input() names: string[] = [];") });
  expect((await project.json(...args)).phases[0].flagStates.strict).toBe("turned-on");
  expect(project.read("src/badge.ts")).toContain("@Input() text!: string;");
  const ngc = installed("@angular/compiler-cli/bundles/src/bin/ngc.js");
  expect(await project.node([ngc])).toMatchObject({ status: 0 });
});
