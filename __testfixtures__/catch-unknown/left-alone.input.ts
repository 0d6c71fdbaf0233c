// skips: passed-as-type, needs-type, optional-chain, complex-pattern, needs-type, needs-type
const report = (text: string) => console.log(typeof text);
const fail = () => {
  throw Object.assign(new Error("no"), { retry: () => "again", tries: 1, cause: { detail: { id: 1 } } });
};

try { fail(); } catch (e: any) { report(e); }
try { fail(); } catch (e: any) { console.log(e.retry()); }
try { fail(); } catch (e: any) { console.log(e.cause?.["detail"].id); }
try { fail(); } catch ({ cause: { detail } }: any) { console.log(detail); }
try { fail(); } catch (e: any) { console.log(++e.tries); }
try { fail(); } catch (e: any) { console.log({ [e.name]: 1 }); }
export {};
