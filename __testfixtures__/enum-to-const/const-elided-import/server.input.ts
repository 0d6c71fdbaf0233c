export const enum Port { Http = 80, Https = 443 }

console.log("the server starts");
