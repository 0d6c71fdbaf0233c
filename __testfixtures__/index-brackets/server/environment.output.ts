// skips: bundler-constant
// leaves: TS4111
declare const process: { env: Record<string, string | undefined> };

export const port = () => process.env["PORT"];
export const api = () => process.env.NEXT_PUBLIC_API;
