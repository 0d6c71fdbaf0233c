// changes: 1
const messageOf = (text: string) => `[${text}]`;

try {
  throw new Error("taken");
} catch (e: any) {
  console.log(messageOf(e.message));
}
export {};
