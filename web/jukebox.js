/** Stores a preset in Fractured Jukebox's list, and chooses it by the page's own controls.
 * @param {{ name: string, anchors: unknown }} preset */
export async function addToJukebox(preset) {
  const shelf = "fractal-user-presets";
  /** @type {{ id: string, name: string, createdAt: number }[]} */
  const list = JSON.parse(localStorage.getItem(shelf) || "[]");
  const place = list.findIndex((entry) => entry?.name === preset.name);
  if (place >= 0) list[place] = { ...list[place], ...preset };
  else list.push({ id: `anchor-atlas-${Date.now()}-${list.length}`, createdAt: Date.now(), ...preset });
  localStorage.setItem(shelf, JSON.stringify(list));

  /** @type {(selector: string) => HTMLElement[]} */
  const all = (selector) => Array.from(globalThis.document?.querySelectorAll(selector) ?? []);
  const editorIsLoaded = () => all(".fractal-config-overlay").length > 0;
  const [layer] = all('input[name="slot-foreground"][value="fractal"]');
  // The page reads the list once, as its editor loads.
  if (editorIsLoaded()) return console.log("Saved. Reload the page and paste this again to play it.");
  if (layer) {
    layer.click();
    all(".fractal-preset-default")[0]?.click();
    for (let waits = 0; waits < 100 && !editorIsLoaded(); waits++) await new Promise((done) => setTimeout(done, 100));
    // Only now do the layer's buttons list the presets.
    layer.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const button = all(".fractal-preset-user").find((own) => own.textContent === preset.name);
  button?.click();
  console.log(button ? "Saved and chosen. Start a song." : "Saved. Choose it under Foreground → Fractal → Customize.");
}
