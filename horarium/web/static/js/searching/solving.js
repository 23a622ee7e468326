export function mountSolving() {}
