// skips: any-alias
export type $TSFixMe = any;
