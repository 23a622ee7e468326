export function mountQueries() {}
