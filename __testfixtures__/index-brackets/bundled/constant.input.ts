// skips: bundler-constant
// leaves: TS4111
declare const process: { env: Record<string, string | undefined> };

export const mode = () => process.env.APP_MODE;
