// @ts-ignore the server sends a number here
export const port: string = 80;

// @ts-expect-error no longer true
export const host: string = "localhost";

// @ts-ignore// the port of the proxy
export const proxy: number = 8080;

export const text = `
// @ts-ignore is only text here
`;
console.log(port, host, text);
