// skips: passed-as-type, passed-as-type, passed-as-type, passed-as-type, passed-as-type
export class ApiError extends Error {
  status = 500;
  url = "/";
  method = "GET";
  retry = () => "again";
}

const readsMuch = (error: ApiError) => console.log(error.name, error.message, error.status, error.url, error.method);
const callsMethod = (error: ApiError) => console.log(error.retry());
const lendsType = (error: ApiError) => ({ error });

function overloaded(error: Error): void;
function overloaded(text: string, code: number): void;
function overloaded(problem: Error | string) {
  console.log(typeof problem);
}

interface CodedError {
  code: string;
}
const onlyUse = (error: CodedError) => console.log(error.code);

const fail = () => {
  throw new ApiError("no");
};
try { fail(); } catch (e: any) { readsMuch(e); }
try { fail(); } catch (e: any) { callsMethod(e); }
try { fail(); } catch (e: any) { console.log(lendsType(e).error.status); }
try { fail(); } catch (e: any) { overloaded(e); }
try { fail(); } catch (e: any) { onlyUse(e); }
