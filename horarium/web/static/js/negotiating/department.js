export function mountDepartment() {}
