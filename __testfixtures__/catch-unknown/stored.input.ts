// changes: 1
const reply = (body: unknown) => console.log(JSON.stringify(body));

try {
  throw { message: ["name is required", "age is negative"] };
} catch (e: any) {
  reply({ error: e.message });
}

try {
  throw new Error("late");
} catch (e: any) {
  const result = { error: e.message };
  reply(result.error.trim());
}
export {};
