export function mountSteering() {}
