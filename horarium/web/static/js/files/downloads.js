export function openDownloads() {}
