// Which page to show, from what follows the # of the address.

import { useToken } from "./api.js";
import { h } from "./dom.js";
import { mountStart } from "./files/start.js";
import { mountDepartment } from "./negotiating/department.js";
import { mountShell } from "./shell.js";
import { Store } from "./store.js";
import { complain, toasts } from "./toasts.js";

const page = h("div");
const address = new URLSearchParams(location.hash.slice(1));
document.body.append(page, toasts);
addEventListener("hashchange", () => location.reload());

if (address.has("token")) {
  useToken(address.get("token"), { remember: true });
  address.delete("token");
  history.replaceState(null, "", address.size ? `#${address}` : "/");
}

if (address.has("department")) {
  useToken(address.get("department"), { remember: false });
  mountDepartment(page);
} else if (address.has("problem")) {
  Store.open(address.get("problem")).then((store) => mountShell(page, store), (error) => {
    complain(error.message);
    mountStart(page);
  });
} else {
  mountStart(page);
}
