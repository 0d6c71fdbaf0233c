// skips: bundler-constant, bundler-constant
// leaves: TS4111, TS4111
declare const process: { env: Record<string, string | undefined> };

export const isDev = () => process.env.NODE_ENV !== "production";
export const isTraced = () => process?.env?.TRACE;
