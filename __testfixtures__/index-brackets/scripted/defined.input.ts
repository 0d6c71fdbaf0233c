// skips: bundler-constant
// leaves: TS4111
declare const __FEATURES__: Record<string, boolean>;
const counts: Record<string, number> = {};

export const search = () => __FEATURES__.search && counts.search;
