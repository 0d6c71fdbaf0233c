import Script from "./script";

export const run = (script: Script) => script.text.length;
