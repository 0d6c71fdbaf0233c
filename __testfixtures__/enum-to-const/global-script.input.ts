// skips: global-property
enum Theme { Dark = "dark" }

console.log(Theme.Dark, typeof (globalThis as any).Theme);
