interface Env { HOME: string; [name: string]: string | undefined }
const read = (): Env | undefined => ({ HOME: "/home" });
const env: Env = { HOME: "/home" };

env["PORT"] = "80";
console.log(env.HOME, env["PORT"], read()?.["PORT"]);
export {};
