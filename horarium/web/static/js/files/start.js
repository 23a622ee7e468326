export function mountStart() {}
