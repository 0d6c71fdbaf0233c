// skips: passed-as-type, needs-type, optional-chain, complex-pattern
const report = (error: Error) => console.log(error.message);
const fail = () => {
  throw Object.assign(new Error("no"), { retry: () => "again", cause: { detail: { id: 1 } } });
};

try { fail(); } catch (e: any) { report(e); }
try { fail(); } catch (e: any) { console.log(e.retry()); }
try { fail(); } catch (e: any) { console.log(e.cause?.detail.id); }
try { fail(); } catch ({ cause: { detail } }: any) { console.log(detail); }
export {};
