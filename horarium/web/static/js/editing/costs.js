export function mountCosts() {}
