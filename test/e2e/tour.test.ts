// The first thing that a new user does: Run All on the tour, in real JupyterLab.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { describeInBrowser, launchBrowser } from "./browser.js";
import { startJupyter } from "./jupyter.js";
import { openNotebook, runAll } from "./lab.js";

const notebooks = join(import.meta.dirname, "..", "..", "notebooks");

describeInBrowser("the tour", () => {
  it("weighs the penguins on Run All, and draws the loop", { timeout: 300_000 }, async () => {
    const [browser, jupyter] = await Promise.all([launchBrowser(), startJupyter()]);
    onTestFinished(async () => void (await Promise.all([browser.close(), jupyter.stop()])));
    // The stored outputs go, so that all that is asserted below was drawn by this run.
    cpSync(notebooks, jupyter.root, { recursive: true });
    const tour = JSON.parse(readFileSync(join(notebooks, "00-tour.ipynb"), "utf8"));
    for (const cell of tour.cells) {
      if (cell.cell_type === "code") Object.assign(cell, { outputs: [], execution_count: null });
    }
    writeFileSync(join(jupyter.root, "00-tour.ipynb"), JSON.stringify(tour));

    const { page, errors } = await openNotebook(browser, jupyter, "00-tour.ipynb");
    await runAll(page);
    expect(
      await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allInnerTexts(),
    ).toEqual([]);

    const processed = page.locator(".lb", {
      hasText: "Processed 344 items: 342 succeeded, 2 failed.",
    });
    expect(await processed.locator("table").first().locator("tbody th").allTextContents()).toEqual([
      "3",
      "339",
    ]);

    const weighing = page.locator(".lb", { hasText: "Finished after 344 passes" }).first();
    expect(await weighing.innerText()).toMatch(/aux2 = 1437000[^]*aux accumulation of 342 items/);
    const [birds, passes] = await weighing.locator("table").all();
    const cells = (table: typeof birds, row: number) =>
      table.locator("tr").nth(row).locator("> *").allTextContents();
    expect(await cells(birds, 0)).toEqual(["", "species", "grams"]);
    expect(await cells(birds, 1)).toEqual(["0", "Adelie", "3750"]);
    expect(await passes.locator("tbody th").count()).toBe(344);
    expect((await cells(passes, 3)).at(-1)).toBe("3750 → 7550");

    // The fourth penguin was never weighed.
    await passes.getByRole("cell", { name: "null", exact: true }).click();
    await page.keyboard.press("ArrowRight");
    expect(await weighing.getByRole("status").textContent()).toBe(
      "Pass 4 · body aux: unchanged, aux2: 10800",
    );
    expect(errors).toEqual([]);
  });
});
