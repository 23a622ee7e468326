export function mountVersions() {}
