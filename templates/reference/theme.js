const KEY = "gqlx-theme";
const { dataset } = document.documentElement;

function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    // A sandboxed frame has no storage, and the choice then lasts for the visit.
    return undefined;
  }
}

export function startTheme() {
  dataset.theme = withStorage((storage) => storage.getItem(KEY)) ?? "system";
  document.getElementById("theme").addEventListener("click", () => {
    const isDark =
      dataset.theme === "system" ? matchMedia("(prefers-color-scheme: dark)").matches : dataset.theme === "dark";
    dataset.theme = isDark ? "light" : "dark";
    withStorage((storage) => storage.setItem(KEY, dataset.theme));
  });
}
