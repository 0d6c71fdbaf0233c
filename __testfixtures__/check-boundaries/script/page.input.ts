// changes: 1
interface Visit { page: string; times?: number[] }

var visit = JSON.parse('{"page":"home"}') as Visit;
console.log(visit.page);
