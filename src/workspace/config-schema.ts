import * as z from "zod";
import { FLAGS } from "../compilers/flags.js";

const globs = z.array(z.string().min(1));
const kind = z.string().regex(/^[A-Z][A-Za-z0-9]*$/, "expected a type name such as UserId");
const flags = z.array(z.enum(FLAGS));

const brandIds = z.strictObject({
  module: z
    .string()
    .regex(/\.ts$/, "expected the path of a .ts file")
    .optional()
    .describe("The file that holds new brands."),
  add: z
    .record(kind, z.array(z.string().min(1)))
    .optional()
    .describe('Further kinds, each with the names that hold one: { "Sku": ["sku", "Product.code"] }.'),
  merge: z.record(kind, z.array(kind)).optional().describe('Kinds that are really one: { "UserId": ["MemberId"] }.'),
  rename: z.record(kind, kind).optional().describe('Other type names for kinds: { "TxnId": "TransactionId" }.'),
  exclude: z.array(kind).optional().describe("Kinds that stay plain strings."),
});

const codemod = z.strictObject({
  name: z
    .string()
    .regex(/^[a-z][a-z0-9-]*$/, "expected a name such as rename-logger")
    .describe("The phase's name."),
  path: z.string().min(1).describe("A jscodeshift codemod, .js or .ts."),
  after: z.string().optional().describe("The phase that it follows. By default it follows async-foreach."),
  flag: z.enum(FLAGS).optional().describe("A compiler flag to turn on afterwards."),
  options: z.record(z.string(), z.unknown()).optional().describe("Passed to the codemod as its third argument."),
});

/** The one description of `ts-tighten.config.json`. `config.schema.json` is generated from it. */
export const configSchema = z
  .strictObject({
    $schema: z.string().optional(),
    include: globs.optional().describe("Convert sites only in files that match one of these globs."),
    exclude: globs.optional().describe("Never edit files that match one of these globs."),
    flags: z.record(z.string(), flags).optional().describe("The flags that a phase turns on, instead of its own."),
    helpers: z.string().min(1).optional().describe("The folder for generated helper modules, in each project."),
    fixer: z
      .string()
      .min(1)
      .optional()
      .describe("The project's own fixer, such as \"eslint --fix\". It is given each phase's files."),
    lint: z
      .boolean()
      .optional()
      .describe("Set it to false, and the project's linters are not run on each phase's files."),
    subject: z
      .string()
      .min(1)
      .optional()
      .describe("The subject of each commit, in which {title} and {phase} are filled in."),
    guardAll: z.boolean().optional().describe("Also guard optional values that are not shown to be needed."),
    breakingChanges: z
      .boolean()
      .optional()
      .describe("Allow changes that may stop a published package's users compiling. Each is listed."),
    "enum-to-const": z
      .strictObject({
        memberTypes: z.boolean().optional().describe("Keep E.A valid as a type, with a type-only namespace."),
      })
      .optional(),
    "brand-ids": brandIds.optional(),
    codemods: z.array(codemod).optional().describe("Your own jscodeshift codemods, run as phases."),
    budget: z
      .strictObject({
        track: z
          .array(z.enum(["any", "non-null", "cast"]))
          .optional()
          .describe("What to budget besides directives."),
        exclude: globs.optional().describe("Files that the budget does not count."),
      })
      .optional(),
  })
  .meta({ title: "ts-tighten configuration" });

export type Config = z.infer<typeof configSchema>;
export type CodemodConfig = z.infer<typeof codemod>;
