import { use } from "server";

function log(request, next) {
  console.log(request.path);
  next();
}
use(log);
