export class ApiError extends Error {
  status = 500;
}
export const LEVEL = "error";
