import { Request, use } from "server";

function log(request: Request, next: () => void) {
  console.log(request.path);
  next();
}
use(log);
