// The HTTP API for people to read, drawn from its own OpenAPI document.

import { ask } from "../api.js";
import { fill, h, table } from "../dom.js";

export async function mountReference(element) {
  document.title = "HTTP API – Horarium";
  const api = await ask("/openapi.json");
  const operations = Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })));
  const list = h(".stack");
  const draw = (text) => {
    const found = operations.filter((each) => `${each.path} ${each.description}`.toLowerCase().includes(text));
    const parts = [...Map.groupBy(found, (each) => each.tags?.[0] ?? "Other")];
    const card = ([tag, own]) => h("section.card", h("h2", tag), own.map((each) => route(each, api)));
    fill(list, parts.length ? parts.map(card) : h("p.quiet", "No route matches."));
  };
  const oninput = (event) => draw(event.target.value.trim().toLowerCase());
  fill(element, h("h1", "HTTP API"), introduction(),
    h("input", { type: "search", placeholder: "Find a route", "aria-label": "Find a route", oninput }), list);
  draw("");
}

function introduction() {
  const problems = `${location.origin}/api/problems`;
  return h("section.card.stack",
    h("p", "All that the workbench does, another system can do. To send a problem, solve it and fetch its timetable:"),
    h("pre", { tabindex: 0 }, [
      `curl --data-binary @problem.rdf ${problems}    # answers with its id`,
      `curl -H 'Content-Type: application/json' -d '{"time": 10, "wait": true}' ${problems}/ID/solve`,
      `curl -H 'Accept: application/rdf+xml' ${problems}/ID/timetable -o result.rdf`,
    ].join("\n")),
    h("p", prose("The office's token goes in the header `Authorization: Bearer TOKEN`. A refusal is JSON with a " +
      "`message`. The OpenAPI document, for a client generator, is at `/openapi.json`.")));
}

function route(operation, api) {
  const description = (operation.description ?? operation.summary).replaceAll("\n", " ");
  const [opening, ...rest] = description.split(/(?<=\.) /);
  return lazily("details.route",
    [h("b.method", operation.method), h("code", operation.path), h("span.quiet", prose(opening))],
    () => h(".stack", rest.length > 0 && h("p", prose(rest.join(" "))), particulars(operation, api)));
}

function particulars({ parameters = [], requestBody, responses }, api) {
  const rows = parameters.map((each) => [
    [h("code", each.name), h("span.quiet", ` in the ${each.in}`)],
    typeOf(each.schema, api),
    meaning({ ...each.schema, ...each }, each.required),
  ]);
  const answers = Object.entries(responses).filter(([status]) => status !== "422");
  return [
    rows.length > 0 && table(["Parameter", "Type", "Meaning"], rows),
    requestBody && [h("h3", "Body"), content(requestBody.content, api, true)],
    answers.map(([status, each]) => [h("h3", `${status}: ${each.description}`), content(each.content ?? {}, api)]),
  ];
}

function content(types, api, isSent = false) {
  const json = types["application/json"]?.schema;
  const schema = json?.anyOf?.find((each) => each.$ref) ?? json; // A body that may be left out.
  if (schema?.$ref) return fields(resolved(schema, api), api, isSent);
  return h("div", schema ? typeOf(schema, api) : Object.keys(types).map((each) => [h("code", each), " "]));
}

function fields({ properties = {}, required = [] }, api, isSent = false) {
  return table(["Field", "Type", "Meaning"], Object.entries(properties).map(([name, schema]) =>
    [h("code", name), typeOf(schema, api),
      isSent ? meaning(schema, required.includes(name)) : prose(schema.description ?? "")]));
}

function typeOf(schema, api) {
  if (schema.$ref) {
    const target = resolved(schema, api);
    return target.properties ? lazily("details.model", target.title, () => fields(target, api)) : typeOf(target, api);
  }
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return options.map((each, index) => [index > 0 && " or ", typeOf(each, api)]);
  if (schema.type === "array") return ["list of ", typeOf(schema.items ?? {}, api)];
  if (schema.enum) return schema.enum.map((each) => [h("code", String(each)), " "]);
  return schema.format ?? schema.type ?? "anything";
}

function meaning(schema, isRequired) {
  const hasDefault = ![undefined, null, ""].includes(schema.default);
  const remark = isRequired ? "Required" : hasDefault && `Default: ${JSON.stringify(schema.default)}`;
  return [prose(schema.description ?? ""), " ", remark && h("span.tag", remark)];
}

function resolved(schema, api) {
  return api.components.schemas[schema.$ref.split("/").at(-1)];
}

/** Filled when first opened, since a model may hold itself. */
function lazily(selector, summary, make) {
  const element = h(selector, h("summary", summary));
  element.addEventListener("toggle", () => element.append(make()), { once: true });
  return element;
}

function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? h("code", part) : part));
}
