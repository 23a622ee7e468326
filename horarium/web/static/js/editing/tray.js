export function mountTray() {}
