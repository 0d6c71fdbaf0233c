// skips: adds-error, adds-error, adds-error
interface Status {
  error?: Error;
}
const print = (view: { error?: Error }) => console.log(view.error.name);
const log = (error: Error) => console.log(error.name);
const status: Status = {};

function remember(error: Error) {
  log(error);
  status.error = error;
}

try {
  JSON.parse("{");
} catch (e: any) {
  remember(e);
}
try {
  JSON.parse("{");
} catch (e: any) {
  log(e);
}
print(status);
export {};
