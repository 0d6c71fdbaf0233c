try {
  throw { code: 1 };
} catch (e: any) {
  const later = () => e.code;
  console.log(later(), [{ code: 2 }].map((e) => e.code));
}
export {};
