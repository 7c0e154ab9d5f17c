import { expect, test } from "vitest";
import { renderPage } from "../../../kernel/notebook/page/page.js";
import { terminalHtml } from "../../../kernel/notebook/page/terminal-text.js";
import { code, createWorkspace, markdown, notebookOf } from "../cli/workspace.js";

const { path, write } = createWorkspace();
const page = (...cells: object[]) => renderPage(notebookOf(cells) as any, path("a <b>.ipynb"));
const showing = (data: object) =>
  page({ ...code("1"), outputs: [{ output_type: "display_data", data }] });

test("text stays text", () => {
  const tag = "<script>alert(1)</script>";
  const outputs = [
    { output_type: "stream", name: "stdout", text: tag },
    { output_type: "error", ename: tag, evalue: tag, traceback: [`\x1b[31m${tag}`] },
    { output_type: "display_data", data: { "text/plain": tag } },
    { output_type: "display_data", data: { "application/json": { [tag]: tag } } },
    { output_type: "display_data", data: { "image/png": `">${tag}`, "text/plain": `">${tag}` } },
    { output_type: "display_data", data: { [tag]: "" } },
  ];
  const html = page(
    markdown(`# ${tag}\n\n${tag}\n\n\`\`\`ts\n${tag}\n\`\`\``),
    { ...markdown(tag), cell_type: "raw" },
    { ...code(`"${tag}" // ${tag}\n${tag}`), outputs },
  );
  expect(html).not.toMatch(/<\/?script/);
  expect(page()).toContain("<title>a &lt;b&gt;</title>");
});

test("Markdown has tables, folds and headings to link to", () => {
  const html = page(
    markdown("# The *tour*\n\n| a |\n|---|\n| 1 |\n\n<details>\n\n**b**\n</details>"),
  );
  expect(html).toContain('<h1 id="The-tour">The <em>tour</em></h1>');
  expect(html).toContain("<td>1</td>");
  expect(html).toMatch(/<details>\s*<p><strong>b<\/strong>/);
});

test("attachments and the images beside the notebook are inside the page", () => {
  write("img/a b.gif", "GIF");
  const html = page({
    ...markdown(
      `![](attachment:x%20y.png) ![](img/a%20b.gif) <img width=9 src='img/a b.gif'> ![](gone.png)`,
    ),
    attachments: { "x y.png": { "image/png": "UE5H\n" } },
  });
  expect([...html.matchAll(/src="([^"]*)"/g)].map(([, source]) => source)).toEqual([
    "data:image/png;base64,UE5H",
    "data:image/gif;base64,R0lG",
    "data:image/gif;base64,R0lG",
    "gone.png",
  ]);
});

test("an output is shown in its richest form", () => {
  expect(showing({ "text/plain": "poor", "text/html": "<b>rich</b>" })).not.toContain("poor");
  expect(showing({ "text/plain": "poor", "text/markdown": "**rich**" })).toContain("<strong>rich");
});

test("terminal text keeps its colours, and only the last state of a line", () => {
  expect(terminalHtml("\x1b[1;31ma\x1b[22mb\x1b[39m\x1b[38;5;1mc\x1b[K")).toBe(
    '<span class="nb-red nb-bold">a</span><span class="nb-red">b</span>c',
  );
  expect(terminalHtml("10% done\r99%\r\nnext")).toBe("99% done\nnext");
});
