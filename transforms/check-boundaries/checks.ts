// The checks that one site needs: its own, and one for each named type within it.
import type { Project } from "../../src/analysis/project.js";
import { cached, closure } from "../../src/base/collections.js";
import type { ts } from "../../src/compilers/ts.js";
import type { Needs } from "../../src/editing/change.js";
import type { Draft } from "../../src/editing/draft.js";
import { helperHomeFor } from "../../src/editing/helper-homes.js";
import type { Dialect } from "./dialects.js";
import { existingCheck, OwnHome, SharedHome, type Home } from "./homes.js";
import { listed, type Scope } from "./print.js";
import { shapeOf, shapesIn, spelledOut, Unfit, type Reading, type Shape } from "./shapes.js";
import { typeNameOf, type TypeName } from "./type-names.js";

const MOST_CHECKS = 150;
const LONGEST_LINE = 90;

interface Check {
  readonly home: Home;
  readonly name: TypeName;
  readonly shape: Shape;
}

export interface Setting {
  readonly dialect: Dialect;
  readonly isCloned: boolean;
  /** All the sites of the file. */
  readonly sites: readonly ts.Node[];
}

export class Checks {
  /** Of the site's type. */
  readonly shape: Shape;
  readonly #project: Project;
  readonly #draft: Draft;
  readonly #site: ts.Node;
  readonly #setting: Setting;
  readonly #own: OwnHome;
  readonly #shared: SharedHome | undefined;
  readonly #checks = new Map<ts.Type, Check>();
  readonly #reach = new Map<ts.Type, ReadonlySet<ts.Type>>();

  /** Throws `Unfit`. */
  constructor(draft: Draft, site: ts.Node, type: ts.Type, setting: Setting) {
    const file = site.getSourceFile();
    const { module, otherwise } = helperHomeFor(draft.project, file, "boundaries");
    this.#project = draft.project;
    this.#draft = draft;
    this.#site = site;
    this.#setting = setting;
    this.#own = new OwnHome(draft, site, setting.sites);
    this.#shared = module === undefined || otherwise ? undefined : new SharedHome(draft, module, file);
    this.shape = shapeOf(this.#readingIn(this.#own), type);
    closure(namedIn(this.shape), (named) => {
      const home = this.#homeOf(named, this.#own);
      const name = typeNameOf(this.#project, named);
      if (!home || !name || this.#checks.size > MOST_CHECKS)
        throw new Unfit("not-checkable", `It would take more than ${MOST_CHECKS} checks.`);
      const shape = spelledOut(this.#readingIn(home), named, [name.label]);
      this.#checks.set(named, { home, name, shape });
      return namedIn(shape);
    });
  }

  /** Every shape that the data is tested for. */
  get shapes(): Shape[] {
    return [this.shape, ...[...this.#checks.values()].map(({ shape }) => shape)].flatMap(shapesIn);
  }

  hasOwnCheck(type: ts.Type): boolean {
    return this.#checks.has(type);
  }

  /** The text of a check at the site. With `tiedTo`, it has that very type. */
  text(shape: Shape, tiedTo?: string): string {
    const scope = this.#scopeIn(this.#own);
    const text = this.#setting.dialect.text(scope, shape);
    return tiedTo === undefined ? text : this.#tied(scope, "", tiedTo, text);
  }

  /** Declares the checks of the named types. What the draft cannot hold, as its file is not there yet, is given back. */
  declare(): Needs {
    const { dialect } = this.#setting;
    for (const [type, { home, name, shape }] of this.#checks) {
      if (existingCheck(this.#project, home, dialect.tie, type) !== undefined) continue;
      const scope = this.#scopeIn(home, type);
      const written = name.text(home.nameFor);
      const { isolatedDeclarations } = this.#project.tsconfigOf(home.file.fileName).options;
      const isAnnotated = this.#reachOf(type).has(type) || (isolatedDeclarations === true && home === this.#shared);
      const annotation = isAnnotated ? `: ${dialect.typeOfCheck(scope)}<${written}>` : "";
      const constant = this.#nameOf(type);
      const source = `${this.#tied(scope, `const ${constant}${annotation} = `, written, dialect.text(scope, shape))};`;
      home.declare(constant, source, new Set([type, ...this.#reachOf(type)]).size);
    }
    if (dialect.isZod) this.#shared?.zod();
    return { imports: this.#shared?.imports ?? [], declarations: this.#shared?.declarations ?? [] };
  }

  #tied(scope: Scope, before: string, type: string, check: string): string {
    const head = `${before}${scope.helper(this.#setting.dialect.tie)}<${type}>()`;
    return head + listed("(", [check], ")", "", LONGEST_LINE - head.length);
  }

  /** The module of checks cannot see what only one file knows, and spells that out. */
  #homeOf(type: ts.Type, from: Home): Home | undefined {
    const symbols = typeNameOf(this.#project, type)?.symbols;
    const homes = from === this.#own ? [this.#shared, this.#own] : [this.#shared];
    return symbols && homes.find((home) => home && symbols.every(home.canName));
  }

  #readingIn(home: Home): Reading {
    const { isCloned, dialect } = this.#setting;
    const hasOwnCheck = (type: ts.Type): boolean => this.#homeOf(type, home) !== undefined;
    return { project: this.#project, isCloned, hasOwnCheck, inlinesVariants: dialect.isZod };
  }

  #scopeIn(home: Home, within?: ts.Type): Scope {
    const check: Scope["check"] = (type) => {
      const name = this.#nameOf(type);
      const from = this.#checks.get(type)?.home.file ?? home.file;
      if (from.fileName === home.file.fileName)
        return { name, isLate: within !== undefined && this.#reachOf(type).has(within) };
      return {
        name: this.#draft.import(this.#site, { file: from.fileName }, name, "value", [name, `${name}Data`]),
        isLate: false,
      };
    };
    return { helper: home.helper, zod: home.zod, padding: home.padding, check };
  }

  #nameOf(type: ts.Type): string {
    const { dialect } = this.#setting;
    const { home = this.#own, name } = this.#checks.get(type) ?? {};
    const serials = this.#project.memo.once(Checks, () => new Map<ts.Type, number>());
    const meaning = `${dialect.tie.name} ${cached(serials, type, () => serials.size)}`;
    return (
      existingCheck(this.#project, home, dialect.tie, type) ?? home.newName(meaning, dialect.nameFor(name?.label ?? ""))
    );
  }

  /** The types whose checks that of this one uses, however indirectly. */
  #reachOf(type: ts.Type): ReadonlySet<ts.Type> {
    const used = (one: ts.Type): ts.Type[] => namedIn(this.#checks.get(one)?.shape ?? { kind: "unknown" });
    return cached(this.#reach, type, () => closure(used(type), used));
  }
}

function namedIn(shape: Shape): ts.Type[] {
  return shapesIn(shape).flatMap((one) => (one.kind === "named" ? one.type : []));
}
