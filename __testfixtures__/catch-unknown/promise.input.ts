void Promise.reject(new Error("late")).catch((e: any) => console.log(e.message, e.name));
export {};
