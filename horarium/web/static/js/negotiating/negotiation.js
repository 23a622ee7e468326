export function mountNegotiation() {}
