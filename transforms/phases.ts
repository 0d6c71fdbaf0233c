import type { Transform } from "../src/transform/transform.js";
import { addOverride } from "./add-override/index.js";
import { asyncForEach } from "./async-foreach/index.js";
import { brandIds } from "./brand-ids/index.js";
import { catchUnknown } from "./catch-unknown/index.js";
import { checkBoundaries } from "./check-boundaries/index.js";
import { enumToConst } from "./enum-to-const/index.js";
import { erasableSyntax } from "./erasable-syntax/index.js";
import { exactOptional } from "./exact-optional/index.js";
import { exhaustiveSwitch } from "./exhaustive-switch/index.js";
import { explicitAny } from "./explicit-any/index.js";
import { floatingPromises } from "./floating-promises/index.js";
import { indexBrackets } from "./index-brackets/index.js";
import { indexGuard } from "./index-guard/index.js";
import { needlessCasts } from "./needless-casts/index.js";
import { nonNullGuard } from "./non-null-guard/index.js";
import { typeImports } from "./type-imports/index.js";

/** The way to `strict`. */
export const STRICT_PHASES: readonly Transform[] = [enumToConst, catchUnknown, nonNullGuard, brandIds, asyncForEach];

/** What `--all` goes on with. */
export const FURTHER_PHASES: readonly Transform[] = [
  addOverride,
  exhaustiveSwitch,
  typeImports,
  indexBrackets,
  indexGuard,
  exactOptional,
  explicitAny,
  needlessCasts,
  erasableSyntax,
];

/** These change behaviour on purpose, so they run only when `--only` names them. */
export const NAMED_PHASES: readonly Transform[] = [floatingPromises, checkBoundaries];
