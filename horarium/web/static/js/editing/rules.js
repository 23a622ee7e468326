export function mountRules() {}
