class Socket {
  url?: string;
  open(url: string) {
    this.url = url;
  }
}
console.log(Object.keys(new Socket()));
export {};
