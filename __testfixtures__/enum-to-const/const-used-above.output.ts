const Light = { Red: "red", Green: "green" } as const;
type Light = (typeof Light)[keyof typeof Light];
export const initial = Light.Red;


console.log(initial, Light.Green);
