// skips: unseen-importers
console.log("late is loaded");
export = { late: true };
